import { DELETED_NOTE, TOOL_KINDS, type ToolContent } from '@flybridge/protocol';
import * as z from 'zod';
import { contentBlock } from '../common/content.ts';
import { listOf, maybe } from '../common/lenient.ts';
import {
  commandIn,
  exitIn,
  type ItemContext,
  jsonText,
  locations,
  plainItem,
  readPlainItem,
  terminalItem,
} from '../common/tool-fields.ts';
import type { ShownTerminal } from '../model/sink.ts';
import type { ToolPatch } from '../model/tool-patch.ts';

const toolContent = z.discriminatedUnion('type', [
  plainItem,
  z.object({
    type: z.literal('diff'),
    path: z.string(),
    oldText: maybe(z.string()),
    newText: z.string(),
    // v1 has no way to tell a deleted file from an emptied one, so agents say it here.
    _meta: maybe(z.object({ kind: maybe(z.string()) })),
  }),
  terminalItem,
]);

const reportedOutput = maybe(z.object({ terminal_id: maybe(z.string()), data: z.string() }));

/** Zed's extension for the output of commands that the agent runs itself, which Claude and Codex both use. */
const reportedTerminal = z.object({
  terminal_info: maybe(z.object({ terminal_id: maybe(z.string()) })),
  terminal_output: reportedOutput,
  terminal_output_delta: reportedOutput,
  terminal_exit: maybe(
    z.object({ terminal_id: maybe(z.string()), exit_code: maybe(z.int()), signal: maybe(z.string()) }),
  ),
});

/** Some agents give an MCP tool's result only as raw output. Its blocks have the form of ACP's. */
const mcpResult = z
  .object({ result: z.object({ content: listOf(contentBlock) }) })
  .transform(({ result }) => result.content.map((content) => ({ type: 'content' as const, content })));

export const toolCallUpdate = z.object({
  toolCallId: z.string(),
  title: maybe(z.string()),
  kind: maybe(z.enum(TOOL_KINDS)),
  status: maybe(z.enum(['pending', 'in_progress', 'completed', 'failed'])),
  content: maybe(listOf(toolContent)),
  locations: maybe(locations),
  rawInput: z.unknown().optional(),
  rawOutput: z.unknown().optional(),
  _meta: maybe(reportedTerminal),
});
export type ToolCallUpdate = z.infer<typeof toolCallUpdate>;

export interface ToolCallContext extends ItemContext {
  show(agentTerminalId: string): ShownTerminal;
}

/** Reads a v1 tool call, and passes on any terminal output in it. */
export function readToolCall(update: ToolCallUpdate, context: ToolCallContext): ToolPatch {
  const { show } = context;
  const content = (update.content ?? (update.rawOutput ? mcpResult.safeParse(update.rawOutput).data : undefined))?.map(
    (item): ToolContent => {
      if (item.type === 'diff') {
        const { _meta: meta, oldText = null, ...diff } = item;
        return { ...diff, oldText, ...(meta?.kind === 'delete' && { note: DELETED_NOTE }) };
      }
      if (item.type === 'terminal') return { type: 'terminal', terminalId: show(item.terminalId).id };
      return readPlainItem(item, context);
    },
  );
  return {
    title: update.title,
    toolKind: update.kind,
    status: update.status,
    locations: update.locations,
    content,
    command: commandIn(update.rawInput),
    rawInput: jsonText(update.rawInput),
    rawOutput: jsonText(update.rawOutput),
    exit: exitIn(update.rawOutput),
    terminalId: passOnReport(update, show)?.id,
  };
}

function passOnReport(
  { _meta: meta, toolCallId }: ToolCallUpdate,
  show: ToolCallContext['show'],
): ShownTerminal | undefined {
  const output = meta?.terminal_output ?? meta?.terminal_output_delta;
  const exit = meta?.terminal_exit;
  const report = output ?? exit ?? meta?.terminal_info;
  if (!report) return undefined;
  const terminal = show(report.terminal_id ?? toolCallId);
  if (output) terminal.report(output.data);
  if (exit) terminal.reportExit({ exitCode: exit.exit_code ?? null, signal: exit.signal ?? null });
  return terminal;
}
