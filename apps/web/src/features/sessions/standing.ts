import type { SessionSummary } from '@flybridge/protocol';

/** What a session means to the user at present. */
export type Standing = 'waiting' | 'failed' | 'cut-off' | 'unread' | 'working' | 'read';

export const STANDING_WORDS: Record<Standing, string> = {
  waiting: 'Needs you',
  failed: 'Failed',
  'cut-off': 'Cut off',
  unread: 'Finished',
  working: 'Working',
  read: 'Read',
};

export function standingOf({ status, unread }: SessionSummary): Standing {
  if (status === 'waiting' || status === 'failed') return status;
  if (status === 'working' || status === 'starting') return 'working';
  if (!unread) return 'read';
  return unread.finished ? 'unread' : 'cut-off';
}

/** Whether it counts in the tab's title. A failure does until it has been seen. */
export function wantsAttention(session: SessionSummary): boolean {
  const standing = standingOf(session);
  return !session.archived && (standing === 'waiting' || (standing !== 'working' && session.unread !== null));
}
