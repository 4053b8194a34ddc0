import { type SessionSummary, wantsAttention } from '@flybridge/protocol';
import { ArrowDown, ArrowUp, Columns2, Inbox } from 'lucide-react';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import { inListOrder } from './groups.ts';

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
      shortcut: KEYS.nextWanting,
      run: () => open(wanting.id),
    },
    next && { name: 'Next session', icon: ArrowDown, shortcut: KEYS.nextSession, run: () => open(next.id) },
    previous && {
      name: 'Previous session',
      icon: ArrowUp,
      shortcut: KEYS.previousSession,
      run: () => open(previous.id),
    },
    next &&
      ids.length === 1 && {
        name: 'Open another session to the side',
        icon: Columns2,
        shortcut: KEYS.otherPane,
        run: () => openBeside(next.id),
      },
  ]);
}
