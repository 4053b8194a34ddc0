import type { Batch, Change, EntryWindow, SessionView } from './change.ts';
import { type Entry, type EntryId, hasText } from './entry.ts';
import type { SessionState } from './session.ts';

/** The position of `id` among entries in order, or where it would go. */
export function positionOf(entries: readonly Entry[], id: EntryId): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((entries[middle]?.id ?? id) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether an entry with this id would be in the window, if there is one. */
export function spans({ entries, hasOlder, hasNewer }: EntryWindow, id: EntryId): boolean {
  return (!hasOlder || id >= (entries[0]?.id ?? id + 1)) && (!hasNewer || id <= (entries.at(-1)?.id ?? 0));
}

export function patchSession(session: SessionState, patch: Partial<SessionState>): SessionState {
  const given = Object.entries(patch).filter(([, value]) => value !== undefined);
  return { ...session, ...Object.fromEntries(given) };
}

/** Whether `batch` starts with the change that comes next for `view`. */
export function follows(view: Pick<SessionView, 'seq'>, batch: Batch): boolean {
  return batch.seq - batch.changes.length === view.seq;
}

/**
 * Applies a batch. A change to an entry outside the window is skipped: the store has it for when that entry is
 * loaded. Entries that did not change keep their identity.
 */
export function applyBatch(view: SessionView, batch: Batch): SessionView {
  let session = view.session;
  const entries = [...view.entries];
  for (const change of batch.changes) {
    if (change.op === 'patch') session = patchSession(session, change.session);
    else changeEntries(entries, view, change);
  }
  return { ...view, seq: batch.seq, session, entries };
}

function changeEntries(entries: Entry[], window: EntryWindow, change: Exclude<Change, { op: 'patch' }>): void {
  const id = change.op === 'put' ? change.entry.id : change.id;
  const position = positionOf(entries, id);
  const loaded = entries[position]?.id === id ? entries[position] : undefined;
  switch (change.op) {
    case 'put': {
      const outside = (position === 0 && window.hasOlder) || (position === entries.length && window.hasNewer);
      if (loaded) entries[position] = change.entry;
      else if (!outside) entries.splice(position, 0, change.entry);
      return;
    }
    case 'append':
      if (hasText(loaded)) entries[position] = { ...loaded, text: loaded.text + change.text };
      return;
    case 'remove':
      if (loaded) entries.splice(position, 1);
      return;
  }
}

/** Adds a window that was loaded directly before or after the view's, at the same `seq`. */
export function extendView(view: SessionView, side: 'before' | 'after', more: EntryWindow): SessionView {
  return side === 'before'
    ? { ...view, entries: [...more.entries, ...view.entries], hasOlder: more.hasOlder }
    : { ...view, entries: [...view.entries, ...more.entries], hasNewer: more.hasNewer };
}

/** Cuts the window down to `size` entries, keeping those nearest to `anchor`, or the newest if there is none. */
export function trimView(view: SessionView, size: number, anchor?: EntryId): SessionView {
  const excess = view.entries.length - size;
  if (excess <= 0) return view;
  const centred = anchor === undefined ? excess : positionOf(view.entries, anchor) - Math.floor(size / 2);
  const start = Math.max(0, Math.min(excess, centred));
  return {
    ...view,
    entries: view.entries.slice(start, start + size),
    hasOlder: view.hasOlder || start > 0,
    hasNewer: view.hasNewer || start < excess,
  };
}
