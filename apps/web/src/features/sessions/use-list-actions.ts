import type { SessionSummary } from '@flybridge/protocol';
import { wantsAttention } from '@flybridge/protocol';
import { ArrowDown, ArrowUp, Inbox } from 'lucide-react';
import { useLocation } from 'wouter';
import { chord } from '../../ui/shortcut.ts';
import { useActions } from '../../workbench/actions.ts';
import { projectsOf } from './projects.ts';

const KEYS = {
  next: chord('ArrowDown', 'Alt'),
  previous: chord('ArrowUp', 'Alt'),
  wanting: chord('ArrowDown', 'Alt', 'Shift'),
};

/** Moving through the list by keyboard. */
export function useListActions(sessions: SessionSummary[] | undefined, currentId: string | undefined): void {
  const [, navigate] = useLocation();
  const listed = projectsOf(sessions ?? []).flatMap((project) => project.sessions);
  const at = listed.findIndex(({ id }) => id === currentId);
  const following = [...listed.slice(at + 1), ...listed.slice(0, Math.max(0, at))];
  const [next, previous, wanting] = [following[0], following.at(-1), following.find(wantsAttention)];
  const open =
    ({ id }: SessionSummary) =>
    (): void =>
      navigate(`/sessions/${id}`);
  useActions([
    wanting && { name: 'Next session that needs you', icon: Inbox, shortcut: KEYS.wanting, run: open(wanting) },
    next && { name: 'Next session', icon: ArrowDown, shortcut: KEYS.next, run: open(next) },
    previous && { name: 'Previous session', icon: ArrowUp, shortcut: KEYS.previous, run: open(previous) },
  ]);
}
