import type { LiveSession } from '@flybridge/client';
import { type EntryId, isPrompt } from '@flybridge/protocol';
import { ArrowDownToLine, ArrowUpToLine } from 'lucide-react';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import type { Target } from './context.ts';
import type { Place } from './reading.ts';

/** A row that is scrolled up by less than this still stands at the top. */
const AT_TOP_PX = 4;

interface PromptJumps {
  live: LiveSession;
  offered: boolean;
  /** Where the reader is, or is being taken. */
  here(): Pick<Place, 'entryId' | 'offset'> | undefined;
  /** Whether anything lies below the screen. */
  away: boolean;
  onTarget(target: Target): void;
  toLatest(): void;
}

/** Offers to go to the prompt before or after the reader's place, whether or not that is loaded. */
export function usePromptJumps({ live, offered, here, away, onTarget, toLatest }: PromptJumps): void {
  const nearest = async (side: 'before' | 'after', entryId: EntryId): Promise<EntryId | null> => {
    const { entries = [], hasOlder, hasNewer } = live.state.value.view ?? {};
    const prompts = entries.filter(isPrompt).map(({ id }) => id);
    const loaded = side === 'before' ? prompts.findLast((id) => id < entryId) : prompts.find((id) => id > entryId);
    if (loaded !== undefined || !(side === 'before' ? hasOlder : hasNewer)) return loaded ?? null;
    return live.socket.request('entries.prompt', { sessionId: live.id, side, entryId });
  };
  const jump = (side: 'before' | 'after'): void => {
    const place = here();
    if (!place || (side === 'after' && !away)) return;
    const from = side === 'before' && place.offset > AT_TOP_PX ? place.entryId + 1 : place.entryId;
    nearest(side, from).then(
      (entryId) => (entryId === null ? side === 'after' && toLatest() : onTarget({ entryId, pointed: true })),
      // The page says by itself that it is offline.
      () => {},
    );
  };
  useActions([
    offered && {
      name: 'Go to the previous prompt',
      icon: ArrowUpToLine,
      shortcut: KEYS.previousPrompt,
      run: () => jump('before'),
    },
    offered && {
      name: 'Go to the next prompt',
      icon: ArrowDownToLine,
      shortcut: KEYS.nextPrompt,
      run: () => jump('after'),
    },
  ]);
}
