import type { EntryId } from '@flybridge/protocol';
import { saved } from '../../bridge/saved.ts';
import type { PartChoice } from '../../viewers/diff/DiffView.tsx';

/** How the reader has left each session. Rows are unmounted when they scroll away, and so is a session that is left. */

/** More sessions than anyone goes back and forth between. */
const REMEMBERED_SESSIONS = 50;

/** The row at the top of the screen. */
export interface Place {
  key: number;
  /** An entry of that row, around which the session is loaded. */
  entryId: EntryId;
  /** How far the row's top lies above the screen's. */
  offset: number;
}

export interface Reading {
  /** Undefined at the end. */
  place: Place | undefined;
  /** What the reader has opened or closed. */
  folds: Map<string, boolean>;
  /** Which part of each long diff they have turned to. */
  diffParts: Map<string, PartChoice>;
  /** These two are as in `Folding`. They grow as the reader looks, so that nothing folds under their eyes. */
  unfolded: Set<EntryId>;
  keptOpen: Set<EntryId>;
}

interface Stored {
  place: Place;
  folds: [string, boolean][];
  unfolded: EntryId[];
  keptOpen: EntryId[];
}

const stored = saved<[sessionId: string, Stored][]>('tab', 'reading');
const readings = new Map<string, Reading>(stored.get()?.map(([id, kept]) => [id, fromStored(kept)]));

function fromStored({ place, folds, unfolded, keptOpen }: Partial<Stored>): Reading {
  return {
    place,
    folds: new Map(folds),
    diffParts: new Map(),
    unfolded: new Set(unfolded),
    keptOpen: new Set(keptOpen),
  };
}

export function readingOf(sessionId: string): Reading {
  const reading = readings.get(sessionId) ?? fromStored({});
  readings.delete(sessionId);
  readings.set(sessionId, reading);
  const [oldest = ''] = readings.keys();
  if (readings.size > REMEMBERED_SESSIONS) readings.delete(oldest);
  return reading;
}

window.addEventListener('pagehide', () => {
  stored.set(
    [...readings].flatMap(([id, { place, folds, unfolded, keptOpen }]): [string, Stored][] =>
      place ? [[id, { place, folds: [...folds], unfolded: [...unfolded], keptOpen: [...keptOpen] }]] : [],
    ),
  );
});
