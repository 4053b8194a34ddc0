import type { LiveSession } from '@flybridge/client';
import type { Entry, EntryId } from '@flybridge/protocol';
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
    target && !target.place && view ? subagentsAround(view.entries, target.entryId).join() : '',
  );
  useLayoutEffect(() => {
    if (target && around) setOpen((earlier) => withIds(earlier, around));
  }, [target, around]);
  // Work whose head is not loaded stands unfolded. It must not fold under the reader's eyes when the head comes.
  const headless = useSelected(live.state, ({ view }) => missingHeads(view?.entries ?? []).join());
  useLayoutEffect(() => {
    if (headless) setOpen((earlier) => withIds(earlier, headless));
  }, [headless]);
  const toggle = useCallback((id: EntryId) => {
    setOpen((earlier) => {
      const next = new Set(earlier);
      if (!next.delete(id)) next.add(id);
      return next;
    });
  }, []);
  return [open, toggle];
}

function missingHeads(entries: readonly Entry[]): EntryId[] {
  const first = entries[0]?.id ?? 0;
  const heads = new Set<EntryId>();
  for (const { parent } of entries) if (parent !== undefined && parent < first) heads.add(parent);
  return [...heads];
}

function withIds(ids: ReadonlySet<EntryId>, joined: string): ReadonlySet<EntryId> {
  return new Set([...ids, ...joined.split(',').map(Number)]);
}
