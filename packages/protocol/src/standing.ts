import type { SessionSummary } from './session.ts';

/** What a session means to the user at present. */
export type Standing = 'waiting' | 'sign-in' | 'failed' | 'cut-off' | 'held' | 'unread' | 'working' | 'read';

export const STANDING_WORDS: Record<Standing, string> = {
  waiting: 'Needs you',
  'sign-in': 'Needs a sign-in',
  failed: 'Failed',
  'cut-off': 'Cut off',
  held: 'Queue held',
  unread: 'Finished',
  working: 'Working',
  read: 'Read',
};

export function standingOf({ status, unread, queueStuck, needsSignIn }: SessionSummary): Standing {
  if (status === 'failed' && needsSignIn) return 'sign-in';
  if (status === 'waiting' || status === 'failed') return status;
  if (status === 'working' || status === 'starting') return 'working';
  if (unread && !unread.finished) return 'cut-off';
  if (queueStuck) return 'held';
  return unread ? 'unread' : 'read';
}

/** Whether it counts in the tab's title. A failure does until it has been seen. */
export function wantsAttention(session: SessionSummary): boolean {
  const standing = standingOf(session);
  const blocked = standing === 'waiting' || standing === 'held';
  return !session.archived && (blocked || (standing !== 'working' && session.unread !== null));
}
