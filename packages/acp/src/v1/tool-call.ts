import { type Attachment, type ExitStatus, TOOL_KINDS, type ToolContent } from '@flybridge/protocol';
import { z } from 'zod';
import type { ShownTerminal } from '../model/sink.ts';
import type { ToolPatch } from '../model/tool-patch.ts';
import { isRecord } from '../rpc/message.ts';
import { shellLine } from '../shell-line.ts';
import { type Content, contentBlock } from './content.ts';
import { listOf, maybe } from './lenient.ts';

const toolContent = z.discriminatedUnion('type', [
  z.object({ type: z.literal('content'), content: contentBlock }),
  z.object({ type: z.literal('session'), sessionId: z.string() }),
  z.object({ type: z.literal('diff'), path: z.string(), oldText: maybe(z.string()), newText: z.string() }),
  z.object({ type: z.literal('terminal'), terminalId: z.string() }),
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

export const toolCallUpdate = z.object({
  toolCallId: z.string(),
  title: maybe(z.string()),
  kind: maybe(z.enum(TOOL_KINDS)),
  status: maybe(z.enum(['pending', 'in_progress', 'completed', 'failed'])),
  content: maybe(listOf(toolContent)),
  locations: maybe(listOf(z.object({ path: z.string(), line: maybe(z.int().nonnegative()) }))),
  rawInput: z.unknown().optional(),
  rawOutput: z.unknown().optional(),
  _meta: maybe(reportedTerminal),
});
export type ToolCallUpdate = z.infer<typeof toolCallUpdate>;

export interface ToolCallContext {
  show(agentTerminalId: string): ShownTerminal;
  keep(content: Content): string | Attachment;
  titleOf(sessionId: string): string;
}

/** Reads a v1 tool call, and passes on any terminal output in it. */
export function readToolCall(update: ToolCallUpdate, { show, keep, titleOf }: ToolCallContext): ToolPatch {
  const content = update.content?.map((item): ToolContent => {
    if (item.type === 'diff') return { ...item, oldText: item.oldText ?? null };
    if (item.type === 'terminal') return { type: 'terminal', terminalId: show(item.terminalId).id };
    if (item.type === 'session') return { type: 'session', title: titleOf(item.sessionId) };
    const kept = keep(item.content);
    return typeof kept === 'string' ? { type: 'text', text: kept } : { type: 'attachment', attachment: kept };
  });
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

/** ACP has no field for a command, but agents agree on where it stands in their raw input. */
function commandIn(input: unknown): string | undefined {
  if (!isRecord(input)) return undefined;
  const command = input.command ?? input.cmd;
  const args = isWords(input.args) ? input.args : [];
  if (typeof command === 'string') return args.length > 0 ? shellLine([command, ...args]) : command;
  return isWords(command) ? shellLine(command) : undefined;
}

function isWords(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((word) => typeof word === 'string');
}

function exitIn(output: unknown): ExitStatus | undefined {
  if (!isRecord(output)) return undefined;
  const code = output.exit_code ?? output.exitCode ?? (isRecord(output.metadata) ? output.metadata.exit : undefined);
  return typeof code === 'number' ? { exitCode: code, signal: null } : undefined;
}

export function jsonText(value: unknown): string | undefined {
  return value === undefined || value === null ? undefined : JSON.stringify(value);
}
