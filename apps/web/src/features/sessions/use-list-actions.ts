import { type SessionSummary, wantsAttention } from '@flybridge/protocol';
import { ArrowDown, ArrowUp, Columns2, Inbox } from 'lucide-react';
import { chord } from '../../ui/shortcut.ts';
import { useActions } from '../../workbench/actions.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import { inListOrder } from './groups.ts';

const KEYS = {
  next: chord('ArrowDown', 'Alt'),
  previous: chord('ArrowUp', 'Alt'),
  wanting: chord('ArrowDown', 'Alt', 'Shift'),
};
export const SPLIT_KEYS = chord('S', 'Mod', 'Alt');

/** Moving through the list by keyboard. */
export function useListActions(sessions: SessionSummary[] | undefined): void {
  const { ids, currentId, open, openBeside } = useShownSessions();
  const listed = inListOrder(sessions ?? []);
  const at = listed.findIndex(({ id }) => id === currentId);
  const following = [...listed.slice(at + 1), ...listed.slice(0, Math.max(0, at))];
  const unshown = following.filter(({ id }) => !ids.includes(id));
  const [next, previous, wanting] = [unshown[0], unshown.at(-1), following.find(wantsAttention)];
  useActions([
    wanting && {
      name: 'Next session that needs you',
      icon: Inbox,
      shortcut: KEYS.wanting,
      run: () => open(wanting.id),
    },
    next && { name: 'Next session', icon: ArrowDown, shortcut: KEYS.next, run: () => open(next.id) },
    previous && { name: 'Previous session', icon: ArrowUp, shortcut: KEYS.previous, run: () => open(previous.id) },
    next &&
      ids.length === 1 && {
        name: 'Open another session to the side',
        icon: Columns2,
        shortcut: SPLIT_KEYS,
        run: () => openBeside(next.id),
      },
  ]);
}
