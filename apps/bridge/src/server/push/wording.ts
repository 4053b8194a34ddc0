import { basename } from 'node:path';
import {
  INBOX_STATE_WORDS,
  inboxStateOf,
  projectOf,
  type SessionNotification,
  type SessionSummary,
  UNTITLED,
} from '@flybridge/protocol';

/** More than a lock screen shows. Three of these fit in a push's 4 kB, even if JSON escapes every character. */
const MAX_NAME_CHARACTERS = 120;

const clip = (text: string): string => [...text].slice(0, MAX_NAME_CHARACTERS).join('');

/** It names the session and no more: a command or a diff doesn't belong on a lock screen. */
export function notificationFor(id: string, session: SessionSummary): SessionNotification {
  const agent = clip(session.agentName);
  const project = session.scratch ? '' : ` in ${clip(basename(projectOf(session)))}`;
  return {
    id,
    sessionId: session.id,
    title: `${INBOX_STATE_WORDS[inboxStateOf(session)]}: ${clip(session.title ?? UNTITLED)}`,
    body: `${agent}${project}${session.machine ? ` on ${session.machine}` : ''}`,
  };
}
