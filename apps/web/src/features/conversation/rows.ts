import type { Entry, EntryId } from '@flybridge/protocol';

/** One item of the list: an entry, or several that fold into one line. */
export interface Row {
  kind: 'entry' | 'thought' | 'lookups';
  ids: EntryId[];
}

/** An unfolded run is not windowed, so it must stay small. */
const MAX_FOLDED_ENTRIES = 40;

function kindOf(entry: Entry): Row['kind'] {
  if (entry.kind === 'message' && entry.role === 'thought') return 'thought';
  if (entry.kind !== 'tool' || (entry.toolKind !== 'read' && entry.toolKind !== 'search')) return 'entry';
  // What went wrong, or was the user's to decide, is not tucked away.
  return entry.status === 'failed' || entry.status === 'unfinished' || entry.decision ? 'entry' : 'lookups';
}

/** Returns `previous` itself if the rows are the same, as they are for every chunk that only extends a message. */
export function buildRows(entries: readonly Entry[], previous: readonly Row[]): readonly Row[] {
  const rows: Row[] = [];
  for (const entry of entries) {
    const kind = kindOf(entry);
    const last = rows.at(-1);
    if (kind !== 'entry' && last?.kind === kind && last.ids.length < MAX_FOLDED_ENTRIES) last.ids.push(entry.id);
    else rows.push({ kind, ids: [entry.id] });
  }
  return rows.length === previous.length && rows.every((row, index) => sameRow(row, previous[index])) ? previous : rows;
}

export function sameRow(a: Row, b: Row | undefined): boolean {
  return a.kind === b?.kind && a.ids.length === b.ids.length && a.ids.every((id, index) => id === b.ids[index]);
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
