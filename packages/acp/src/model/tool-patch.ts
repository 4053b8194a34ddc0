import { type Decision, isOpen, type ToolBody, type ToolEntry, type WholeToolEntry } from '@flybridge/protocol';
import { countLines } from './line-counts.ts';

/** What one message says about a tool call. An undefined field keeps its value, and an array replaces the old one. */
export interface ToolPatch
  extends Partial<Pick<ToolEntry, 'title' | 'toolKind' | 'status' | 'locations' | 'exit' | 'startedAt' | 'parent'>>,
    Partial<Omit<ToolBody, 'title'>> {
  /** A terminal to show even if `content` doesn't name it. */
  terminalId?: string;
  /** It is added to the earlier ones. */
  decision?: Decision;
}

/** A title travels with every copy of its entry. A longer one, such as a whole script, is kept in the body. */
const MAX_TITLE_CHARACTERS = 1_000;
export const MAX_LOCATIONS = 100;

/** Whether a patch says anything new. Those that only carry a terminal's output do not. */
export function changesCall({ body }: WholeToolEntry, { terminalId, ...fields }: ToolPatch): boolean {
  const shown =
    terminalId === undefined || body.content.some((item) => item.type === 'terminal' && item.terminalId === terminalId);
  return !shown || Object.values(fields).some((value) => value !== undefined);
}

/** About how much memory a call takes, in characters. */
export function weightOf({ body: { content, ...texts } }: WholeToolEntry): number {
  const strings = [...Object.values(texts), ...content.flatMap((item) => Object.values(item))];
  return strings.reduce((sum: number, value) => sum + (typeof value === 'string' ? value.length : 0), 0);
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
  const title = patch.title ?? call.body.title ?? call.title;
  const next: WholeToolEntry = {
    ...call,
    revision: call.revision + 1,
    parent: patch.parent ?? call.parent,
    title: title.length > MAX_TITLE_CHARACTERS ? `${title.slice(0, MAX_TITLE_CHARACTERS)}…` : title,
    toolKind: patch.toolKind ?? call.toolKind,
    status: patch.status ?? call.status,
    locations: patch.locations?.slice(0, MAX_LOCATIONS) ?? call.locations,
    startedAt: patch.startedAt ?? call.startedAt,
    exit: patch.exit ?? call.exit,
    decisions: patch.decision ? [...(call.decisions ?? []), patch.decision] : call.decisions,
    lines: patch.content ? countLines(patch.content) : call.lines,
    body: {
      title: title.length > MAX_TITLE_CHARACTERS ? title : undefined,
      // A command that was read from an earlier input must not stand beside a later one.
      command: patch.command ?? (patch.rawInput === undefined ? call.body.command : undefined),
      content,
      rawInput: patch.rawInput ?? call.body.rawInput,
      rawOutput: patch.rawOutput ?? call.body.rawOutput,
    },
  };
  const endedAt = isOpen(next) ? undefined : next.status === call.status ? call.endedAt : now;
  return { ...next, endedAt };
}
