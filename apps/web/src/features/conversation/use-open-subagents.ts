import type { LiveSession } from '@flybridge/client';
import type { EntryId } from '@flybridge/protocol';
import { useCallback, useLayoutEffect, useState } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import type { Target } from './context.ts';
import { subagentsAround } from './rows.ts';

/** The subagents whose work is unfolded: by the reader, or because the reader is taken to an entry inside. */
export function useOpenSubagents(
  live: LiveSession,
  target: Target | undefined,
): [ReadonlySet<EntryId>, (id: EntryId) => void] {
  const [open, setOpen] = useState<ReadonlySet<EntryId>>(new Set());
  // As text, so that it changes only when the target's place does, as when its entry has been loaded.
  const around = useSelected(live.state, ({ view }) =>
    target && view ? subagentsAround(view.entries, target.entryId).join() : '',
  );
  useLayoutEffect(() => {
    if (target && around) setOpen((earlier) => new Set([...earlier, ...around.split(',').map(Number)]));
  }, [target, around]);
  const toggle = useCallback((id: EntryId) => {
    setOpen((earlier) => {
      const next = new Set(earlier);
      if (!next.delete(id)) next.add(id);
      return next;
    });
  }, []);
  return [open, toggle];
}
