import { isOpenCall, type ToolBody, type ToolEntry, type WholeToolEntry } from '@flybridge/protocol';
import { countLines } from './line-counts.ts';

/** What one message says about a tool call. An undefined field keeps its value, and an array replaces the old one. */
export interface ToolPatch
  extends Partial<Pick<ToolEntry, 'title' | 'toolKind' | 'status' | 'locations' | 'exit' | 'decision' | 'startedAt'>>,
    Partial<ToolBody> {
  /** A terminal to show even if `content` doesn't name it. */
  terminalId?: string;
}

export function blankCall(id: number, now: number): WholeToolEntry {
  return {
    kind: 'tool',
    id,
    at: now,
    revision: 0,
    title: '',
    toolKind: 'other',
    status: 'pending',
    locations: [],
    startedAt: now,
    body: { content: [] },
  };
}

export function patchCall(call: WholeToolEntry, patch: ToolPatch, now: number): WholeToolEntry {
  const { terminalId } = patch;
  let content = patch.content ?? call.body.content;
  if (terminalId && !content.some((item) => item.type === 'terminal' && item.terminalId === terminalId)) {
    content = [...content, { type: 'terminal', terminalId }];
  }
  const next: WholeToolEntry = {
    ...call,
    revision: call.revision + 1,
    title: patch.title ?? call.title,
    toolKind: patch.toolKind ?? call.toolKind,
    status: patch.status ?? call.status,
    locations: patch.locations ?? call.locations,
    startedAt: patch.startedAt ?? call.startedAt,
    exit: patch.exit ?? call.exit,
    decision: patch.decision ?? call.decision,
    lines: patch.content ? countLines(patch.content) : call.lines,
    body: {
      command: patch.command ?? call.body.command,
      content,
      rawInput: patch.rawInput ?? call.body.rawInput,
      rawOutput: patch.rawOutput ?? call.body.rawOutput,
    },
  };
  const endedAt = isOpenCall(next) ? undefined : next.status === call.status ? call.endedAt : now;
  return { ...next, endedAt };
}
