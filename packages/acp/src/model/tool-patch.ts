import {
  type Decision,
  type ExitStatus,
  isOpen,
  type ToolBody,
  type ToolContent,
  type ToolEntry,
  type WholeToolEntry,
} from '@flybridge/protocol';
import { contentAfter } from './asked-content.ts';
import { countLines } from './line-counts.ts';

/** What one message says about a tool call. An undefined field keeps its value, and an array replaces the old one. */
export interface ToolPatch
  extends Partial<
      Pick<ToolEntry, 'title' | 'toolKind' | 'status' | 'locations' | 'startedAt' | 'parent' | 'diffStarts'>
    >,
    Partial<Pick<ToolBody, 'command' | 'content' | 'findings'>> {
  /** Null clears these three. */
  rawInput?: string | null;
  rawOutput?: string | null;
  exit?: ExitStatus | null;
  /** The Markdown that a change of mode asks the user to approve. It becomes the first of the content. */
  plan?: string;
  /** It follows the content so far. */
  moreContent?: ToolContent[];
  /** A terminal to show even if `content` doesn't name it. */
  terminalId?: string;
  /** It is added to the earlier ones. */
  decision?: Decision;
}

/** A title travels with every copy of its entry. A longer one, such as a whole script, is kept in the body. */
const MAX_TITLE_CHARACTERS = 1_000;
export const MAX_LOCATIONS = 100;
/** A call is written whole after each change, so of content that is streamed only the newest is kept. */
const MAX_STREAMED_ITEMS = 200;
const MAX_STREAMED_CHARACTERS = 500_000;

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

/** Whether an update reads like the first message of a call, and not like a late update to one that has ended. */
export function opensCall({ title, status }: { title?: string | null; status?: string | null }): boolean {
  return Boolean(title) && (status === 'pending' || status === 'in_progress');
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
  let content = contentAfter(call, patch);
  if (patch.moreContent) content = extended(content, patch.moreContent);
  if (terminalId && !content.some((item) => item.type === 'terminal' && item.terminalId === terminalId)) {
    content = [...content, { type: 'terminal', terminalId }];
  }
  const title = patch.title ?? call.body.title ?? call.title;
  const findings = patch.findings ?? (patch.rawInput === undefined ? call.body.findings : undefined);
  const hasPicture = content.some((item) => item.type === 'attachment' && item.attachment.kind === 'image');
  const next: WholeToolEntry = {
    ...call,
    revision: call.revision + 1,
    parent: patch.parent ?? call.parent,
    title: title.length > MAX_TITLE_CHARACTERS ? `${title.slice(0, MAX_TITLE_CHARACTERS)}…` : title,
    toolKind: patch.toolKind ?? call.toolKind,
    status: patch.status ?? call.status,
    locations: patch.locations?.slice(0, MAX_LOCATIONS) ?? call.locations,
    startedAt: patch.startedAt ?? call.startedAt,
    exit: patched(call.exit, patch.exit),
    decisions: patch.decision ? [...(call.decisions ?? []), patch.decision] : call.decisions,
    lines: patch.content || patch.moreContent?.some(({ type }) => type === 'diff') ? countLines(content) : call.lines,
    diffStarts: patch.diffStarts ?? (sameDiffs(call.body.content, content) ? call.diffStarts : undefined),
    shows: findings ? 'findings' : hasPicture ? 'picture' : undefined,
    body: {
      title: title.length > MAX_TITLE_CHARACTERS ? title : undefined,
      // A command that was read from an earlier input must not stand beside a later one.
      command: patch.command ?? (patch.rawInput === undefined ? call.body.command : undefined),
      content,
      findings,
      rawInput: patched(call.body.rawInput, patch.rawInput),
      rawOutput: patched(call.body.rawOutput, patch.rawOutput),
    },
  };
  const endedAt = isOpen(next) ? undefined : next.status === call.status ? call.endedAt : now;
  return { ...next, endedAt };
}

/** Agents report a command that was ended as completed, or as failed with any exit code. Only a clean exit or a signal is believed. */
export function asStopped(call: WholeToolEntry): WholeToolEntry {
  const { status, toolKind, exit } = call;
  const succeeded = status === 'completed' && (toolKind !== 'execute' || (exit?.exitCode === 0 && !exit.signal));
  if (isOpen(call) || succeeded) return { ...call, stopped: undefined };
  return { ...call, status: 'unfinished', stopped: true, exit: exit?.signal ? exit : undefined };
}

/** Whether two contents have the same diffs, in the same order. */
export function sameDiffs(one: readonly ToolContent[], other: readonly ToolContent[]): boolean {
  const diffs = one.filter((item) => item.type === 'diff');
  const others = other.filter((item) => item.type === 'diff');
  return (
    diffs.length === others.length &&
    diffs.every(({ path, oldText, newText }, index) => {
      const twin = others[index];
      return path === twin?.path && oldText === twin.oldText && newText === twin.newText;
    })
  );
}

function patched<T>(earlier: T | undefined, given: T | null | undefined): T | undefined {
  return given === undefined ? earlier : (given ?? undefined);
}

/** Texts that follow one another become the lines of one, which the page shows in one box. */
function extended(content: readonly ToolContent[], more: readonly ToolContent[]): ToolContent[] {
  const all = [...content];
  for (const item of more) {
    const last = all.at(-1);
    if (item.type === 'text' && last?.type === 'text') {
      const text = `${last.text}${last.text.endsWith('\n') ? '' : '\n'}${item.text}`;
      all[all.length - 1] = {
        type: 'text',
        text: text.length > MAX_STREAMED_CHARACTERS ? `…${text.slice(-MAX_STREAMED_CHARACTERS)}` : text,
      };
    } else {
      all.push(item);
    }
  }
  return all.slice(-Math.max(MAX_STREAMED_ITEMS, content.length, more.length));
}
