import type { Entry, EntryId } from '@flybridge/protocol';

/** One item of the list: an entry, or several that fold together. */
export interface Row {
  kind: 'entry' | 'thought' | 'lookups' | 'prompt';
  ids: EntryId[];
  /** How many subagents it lies within. */
  depth: number;
}

/** An unfolded run is not windowed, so it must stay small. */
const MAX_FOLDED_ENTRIES = 40;

function kindOf(entry: Entry): Row['kind'] {
  if (entry.kind === 'message' && entry.role !== 'agent') return entry.role === 'user' ? 'prompt' : 'thought';
  if (entry.kind !== 'tool' || (entry.toolKind !== 'read' && entry.toolKind !== 'search')) return 'entry';
  // A picture, what went wrong, and what was the user's to decide are not tucked away.
  const decided = entry.decisions?.some(({ allowed, by }) => !allowed || by.kind === 'user');
  return entry.shows || entry.status === 'failed' || entry.status === 'unfinished' || decided ? 'entry' : 'lookups';
}

/**
 * Entries in order, but with each subagent's work directly below its head, and left out unless that is `open`.
 * Returns `previous` itself if the rows are the same, as they are for every chunk that only extends a message.
 */
export function buildRows(
  entries: readonly Entry[],
  open: ReadonlySet<EntryId>,
  previous: readonly Row[],
): readonly Row[] {
  const children = new Map<EntryId | undefined, Entry[]>([[undefined, []]]);
  const startedBy = subagentsByCall(entries);
  for (const entry of entries) if (entry.kind === 'subagent') children.set(entry.id, []);
  for (const entry of entries) {
    // Work whose head lies outside the window stands where it happened.
    (children.get(startedBy.get(entry.id) ?? entry.parent) ?? children.get(undefined))?.push(entry);
  }

  const rows: Row[] = [];
  const add = (parent: EntryId | undefined, level: number): void => {
    for (const entry of children.get(parent) ?? []) {
      const kind = kindOf(entry);
      const depth = entry.parent === parent || startedBy.has(entry.id) ? level : level + 1;
      const last = rows.at(-1);
      const continues = kind === 'prompt' ? entry.kind === 'message' && entry.partOf !== undefined : kind !== 'entry';
      if (continues && last?.kind === kind && last.depth === depth && last.ids.length < MAX_FOLDED_ENTRIES)
        last.ids.push(entry.id);
      else rows.push({ kind, ids: [entry.id], depth });
      if (entry.kind === 'subagent' && open.has(entry.id)) add(entry.id, depth + 1);
    }
  };
  add(undefined, 0);
  return rows.length === previous.length && rows.every((row, index) => sameRow(row, previous[index])) ? previous : rows;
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
    a.kind === b?.kind &&
    a.depth === b.depth &&
    a.ids.length === b.ids.length &&
    a.ids.every((id, index) => id === b.ids[index])
  );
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
