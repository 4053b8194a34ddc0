import type { Entry, EntryId } from '@flybridge/protocol';
import { answerOf, describeWork, foldedOf, isNotable, newestCalls, type Turn, turnsOf } from './turns.ts';

/** One item of the list: an entry, or several that fold together. */
export interface Row {
  /** Its first entry's id, or for a turn's `work` a negative number. */
  key: number;
  kind: 'entry' | 'thought' | 'lookups' | 'prompt' | 'work' | 'summary';
  /** For `work`, the entries that it folds away. While it is open they have rows of their own. */
  ids: EntryId[];
  /** How many subagents it lies within. */
  depth: number;
  /** The state of the turn that it belongs to. */
  turn: 'running' | 'unfolded' | 'folded';
  /** Set for a call that is open without a click. In a folded turn, it may have to share the screen with others. */
  newest?: 'alone' | 'with others';
  /** What `work` says. */
  label?: string;
  /** For `work`, all of its turn's entries. For a `summary`, the messages that it copies. */
  about?: EntryId[];
}

export interface Folding {
  /** The last of the entries belong to a turn that has not ended. */
  isRunning: boolean;
  /** The session has later entries, so none of these is the newest of its kind. */
  hasNewer: boolean;
  openSubagents: ReadonlySet<EntryId>;
  /** A turn that has one of these entries is not folded. */
  unfolded: ReadonlySet<EntryId>;
  /** Calls that stay open although there are newer ones. */
  keptOpen: ReadonlySet<EntryId>;
}

/** An unfolded run is not windowed, so it must stay small. */
const MAX_RUN_ENTRIES = 40;
/** All that a turn folds away is loaded, so a longer one does not fold. This is hours of work. */
export const MAX_FOLDED_ENTRIES = 1_000;

function kindOf(entry: Entry): Row['kind'] {
  if (entry.kind === 'message' && entry.role !== 'agent') return entry.role === 'user' ? 'prompt' : 'thought';
  if (entry.kind !== 'tool' || (entry.toolKind !== 'read' && entry.toolKind !== 'search')) return 'entry';
  return isNotable(entry) || entry.decisions?.some(({ by }) => by.kind === 'user') ? 'entry' : 'lookups';
}

/**
 * Entries in order, but with each subagent's work directly below its head, and without what is folded.
 * Returns `previous` itself if the rows are the same, as they are for every chunk that only extends a message.
 */
export function buildRows(entries: readonly Entry[], folding: Folding, previous: readonly Row[]): readonly Row[] {
  const own: Entry[] = [];
  const children = new Map<EntryId | undefined, Entry[]>();
  const startedBy = subagentsByCall(entries);
  for (const entry of entries) if (entry.kind === 'subagent') children.set(entry.id, []);
  // Work whose head lies outside the window stands where it happened.
  for (const entry of entries) (children.get(startedBy.get(entry.id) ?? entry.parent) ?? own).push(entry);
  const withWork = ({ id }: Entry): EntryId[] => [id, ...(children.get(id) ?? []).flatMap(withWork)];
  const newest = new Set([...folding.keptOpen, ...(folding.hasNewer ? [] : newestCalls(own))]);

  const rows: Row[] = [];
  const add = (entry: Entry, turn: Row['turn'], parent?: EntryId, level = 0): void => {
    const isNewest = newest.has(entry.id);
    const kind = isNewest ? 'entry' : kindOf(entry);
    const depth = entry.parent === parent || startedBy.has(entry.id) ? level : level + 1;
    const last = rows.at(-1);
    const continues = kind === 'prompt' ? isLaterPart(entry) : kind !== 'entry';
    if (continues && last?.kind === kind && last.depth === depth && last.ids.length < MAX_RUN_ENTRIES)
      last.ids.push(entry.id);
    else rows.push({ key: entry.id, kind, ids: [entry.id], depth, turn, newest: isNewest ? 'alone' : undefined });
    if (folding.openSubagents.has(entry.id))
      for (const child of children.get(entry.id) ?? []) add(child, turn, entry.id, depth + 1);
  };

  const turns = turnsOf(own);
  for (const turn of turns) {
    const { summary } = turn;
    const all = turn.entries.flatMap(withWork);
    const isRunning = folding.isRunning && turn === turns.at(-1) && !summary;
    const isLong = (summary ? summary.id - summary.first : all.length) > MAX_FOLDED_ENTRIES;
    const folded = isRunning || isLong ? new Set<Entry>() : foldedOf(turn, newest);
    const isUnfolded = isLong || all.some((id) => folding.unfolded.has(id));
    const state = isRunning ? 'running' : isUnfolded ? 'unfolded' : 'folded';
    const firstRow = rows.length;
    const firstWork = folded.size > 0 && firstAfterPrompt(turn);
    for (const entry of turn.entries) {
      if (entry === firstWork) {
        const ids = [...folded].flatMap(withWork);
        const key = -(summary?.first ?? turn.entries[0]?.id ?? 0);
        rows.push({ key, kind: 'work', ids, depth: 0, turn: state, label: describeWork(turn), about: all });
      }
      if (isUnfolded || !folded.has(entry)) add(entry, state);
    }
    const open = rows.slice(firstRow).filter((row) => row.newest);
    if (state === 'folded' && open.length > 1) for (const row of open) row.newest = 'with others';
    if (summary)
      rows.push({ key: summary.id, kind: 'summary', ids: [summary.id], depth: 0, turn: state, about: answerOf(turn) });
    for (const entry of turn.after) add(entry, 'folded');
  }
  return rows.length === previous.length && rows.every((row, index) => sameRow(row, previous[index])) ? previous : rows;
}

function isLaterPart(entry: Entry): boolean {
  return entry.kind === 'message' && entry.partOf !== undefined;
}

function firstAfterPrompt({ entries }: Turn): Entry | undefined {
  return entries.find((entry) =>
    entry.kind === 'marker'
      ? !entry.beginsTurn
      : entry.kind !== 'message' || entry.role !== 'user' || entry.steered || entry.parent !== undefined,
  );
}

/** The row in which an entry is drawn, or is folded away. */
export function indexOfEntry(rows: readonly Row[], id: EntryId): number {
  return rows.findLastIndex(({ ids }) => ids.includes(id));
}

/** The call that started a subagent is folded with that subagent's work, so that the subagent is shown once. */
function subagentsByCall(entries: readonly Entry[]): Map<EntryId, EntryId> {
  const heads = new Map<EntryId, EntryId>();
  const calls = new Set<EntryId>();
  for (const entry of entries) {
    if (entry.kind === 'tool') calls.add(entry.id);
    else if (entry.kind === 'subagent' && entry.startedBy && calls.delete(entry.startedBy))
      heads.set(entry.startedBy, entry.id);
  }
  return heads;
}

/** The subagents that must be open for an entry to have a row. */
export function subagentsAround(entries: readonly Entry[], id: EntryId): EntryId[] {
  const parentOf = (child: EntryId): EntryId | undefined => entries.find((entry) => entry.id === child)?.parent;
  const heads: EntryId[] = [];
  for (let head = subagentsByCall(entries).get(id) ?? parentOf(id); head !== undefined; head = parentOf(head))
    heads.push(head);
  return heads;
}

export function sameRow(a: Row, b: Row | undefined): boolean {
  return (
    a.key === b?.key &&
    a.kind === b.kind &&
    a.depth === b.depth &&
    a.turn === b.turn &&
    a.newest === b.newest &&
    a.label === b.label &&
    sameIds(a.ids, b.ids) &&
    sameIds(a.about, b.about)
  );
}

function sameIds(a: readonly EntryId[] = [], b: readonly EntryId[] = []): boolean {
  return a.length === b.length && a.every((id, index) => id === b[index]);
}

/** "Read 4 files · searched twice" */
export function describeLookups(entries: readonly (Entry | undefined)[]): string {
  const calls = entries.filter((entry) => entry?.kind === 'tool');
  const reads = calls.filter((call) => call.toolKind === 'read');
  const files = new Set(reads.map((call) => call.locations[0]?.path ?? call.id)).size;
  const searches = calls.length - reads.length;
  const said = [
    files > 0 && `read ${files} ${files === 1 ? 'file' : 'files'}`,
    searches > 0 && `searched ${['once', 'twice'][searches - 1] ?? `${searches} times`}`,
  ];
  return said
    .filter(Boolean)
    .join(' · ')
    .replace(/^./, (first) => first.toUpperCase());
}
