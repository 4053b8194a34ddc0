import { DELETED_NOTE, TOOL_KINDS, type ToolContent } from '@flybridge/protocol';
import * as z from 'zod';
import { listOf, maybe } from '../common/lenient.ts';
import { withRawFields } from '../common/raw-fields.ts';
import {
  type ItemContext,
  jsonText,
  locations,
  plainItem,
  readPlainItem,
  terminalItem,
} from '../common/tool-fields.ts';
import { saysDeleted } from '../extensions/deleted-file.ts';
import { mcpResultIn } from '../extensions/mcp-result.ts';
import { planIn } from '../extensions/plan-input.ts';
import { passOnReport } from '../extensions/reported-terminal.ts';
import type { ShownTerminal } from '../model/sink.ts';
import type { ToolPatch } from '../model/tool-patch.ts';

const toolContent = z.discriminatedUnion('type', [
  plainItem,
  z.object({
    type: z.literal('diff'),
    path: z.string(),
    oldText: maybe(z.string()),
    newText: z.string(),
    _meta: z.unknown().optional(),
  }),
  terminalItem,
]);

export const toolCallUpdate = z.object({
  toolCallId: z.string(),
  title: maybe(z.string()),
  kind: maybe(z.enum(TOOL_KINDS)),
  status: maybe(z.enum(['pending', 'in_progress', 'completed', 'failed'])),
  content: maybe(listOf(toolContent)),
  locations: maybe(locations),
  rawInput: z.unknown().optional(),
  rawOutput: z.unknown().optional(),
  _meta: z.unknown().optional(),
});
export type ToolCallUpdate = z.infer<typeof toolCallUpdate>;

export interface ToolCallContext extends ItemContext {
  show(agentTerminalId: string): ShownTerminal;
}

/** Reads a v1 tool call, and passes on any terminal output in it. */
export function readToolCall(update: ToolCallUpdate, context: ToolCallContext): ToolPatch {
  const { show } = context;
  const content = (update.content ?? mcpResultIn(update.rawOutput))?.map((item): ToolContent => {
    if (item.type === 'diff') {
      const { _meta: meta, oldText = null, ...diff } = item;
      return { ...diff, oldText, ...(saysDeleted(meta) && { note: DELETED_NOTE }) };
    }
    if (item.type === 'terminal') return { type: 'terminal', terminalId: show(item.terminalId).id };
    return readPlainItem(item, context);
  });
  const patch: ToolPatch = {
    title: update.title,
    toolKind: update.kind,
    status: update.status,
    locations: update.locations,
    content,
    plan: planIn(update.rawInput),
    rawInput: jsonText(update.rawInput),
    rawOutput: jsonText(update.rawOutput),
    terminalId: passOnReport(update._meta, update.toolCallId, show)?.id,
  };
  return withRawFields(patch, update);
}
