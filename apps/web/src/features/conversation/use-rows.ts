import type { LiveSession } from '@flybridge/client';
import { type EntryId, isBusy } from '@flybridge/protocol';
import { useCallback, useLayoutEffect, useReducer, useRef } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import type { Target } from './context.ts';
import type { Reading } from './reading.ts';
import { buildRows, indexOfEntry, type Row } from './rows.ts';

/** The list's rows, and a function that folds or unfolds a turn's `work`. A turn unfolds for a target inside it. */
export function useRows(
  live: LiveSession,
  { unfolded, keptOpen }: Reading,
  openSubagents: ReadonlySet<EntryId>,
  target: Target | undefined,
): [readonly Row[], (work: Row) => void] {
  const [toggles, countToggle] = useReducer((count: number) => count + 1, 0);
  const built = useRef<{ from: unknown[]; rows: readonly Row[] }>({ from: [], rows: [] });
  const rows = useSelected(live.state, ({ view }) => {
    const { entries = [], hasNewer = false } = view ?? {};
    const isRunning = view !== undefined && !hasNewer && isBusy(view.session);
    const from = [view?.entries, hasNewer, isRunning, openSubagents, toggles];
    if (from.some((value, index) => value !== built.current.from[index])) {
      const folding = { isRunning, hasNewer, openSubagents, unfolded, keptOpen };
      built.current = { from, rows: buildRows(entries, folding, built.current.rows) };
    }
    return built.current.rows;
  });

  const toggle = useCallback(
    ({ turn, ids, about = [] }: Row) => {
      if (turn === 'folded') for (const id of ids) unfolded.add(id);
      else for (const id of about) unfolded.delete(id);
      countToggle();
    },
    [unfolded],
  );
  useLayoutEffect(() => {
    const row = target && !target.place && rows[indexOfEntry(rows, target.entryId)];
    if (row && row.kind === 'work' && row.turn === 'folded') toggle(row);
  }, [target, rows, toggle]);
  return [rows, toggle];
}
