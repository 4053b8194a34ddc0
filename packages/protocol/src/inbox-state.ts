import type { SessionSummary } from './session.ts';

/** What a session means to the user at present. */
export type InboxState =
  'waiting' | 'sign-in' | 'failed' | 'cut-off' | 'held' | 'unread' | 'queued' | 'working' | 'read';

export const INBOX_STATE_WORDS: Record<InboxState, string> = {
  waiting: 'Needs you',
  'sign-in': 'Needs a sign-in',
  failed: 'Failed',
  'cut-off': 'Cut off',
  held: 'Queue held',
  unread: 'Finished',
  queued: 'Queued',
  working: 'Working',
  read: 'Read',
};

export function inboxStateOf(session: SessionSummary): InboxState {
  const { status, unread, queueStuck, needsSignIn, waitsFor, gaveUp } = session;
  if (waitsFor && status !== 'waiting') return 'queued';
  if (status === 'failed' && needsSignIn) return 'sign-in';
  if (status === 'waiting' || status === 'failed') return status;
  if (status === 'working' || status === 'starting') return 'working';
  if (unread && !unread.finished) return gaveUp ? 'failed' : 'cut-off';
  if (queueStuck) return 'held';
  return unread ? 'unread' : 'read';
}

/** Whether it counts in the tab's title. A failure does until it has been seen. */
export function wantsAttention(session: SessionSummary): boolean {
  const inboxState = inboxStateOf(session);
  const blocked = inboxState === 'waiting' || inboxState === 'held';
  return (
    !session.archived && (blocked || (inboxState !== 'working' && inboxState !== 'queued' && session.unread !== null))
  );
}

/** Whether it can't go on without the user. A failure counts until it has been seen, and a sign-in until it is done. */
export function needsUser(session: SessionSummary): boolean {
  const inboxState = inboxStateOf(session);
  return inboxState === 'sign-in' ? !session.archived : inboxState !== 'unread' && wantsAttention(session);
}
