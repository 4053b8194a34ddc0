import type { Method } from '@flybridge/protocol';
import type { StoredCommand } from './outbox-entries.ts';
import type { Command } from './socket.ts';

/** Which commands another page may send in place of the one that they were given in, and for how long. */

/** These can hold a password or an API key, which must not be written to the browser's storage. */
const WITH_SECRETS: readonly Method[] = [
  'settings.saveAgent',
  'settings.saveMcpServer',
  'settings.tryAgent',
  'terminal.input',
  'inspector.send',
];
/** These are given for their result, which only the page that asked can use. */
const FOR_THEIR_RESULT: readonly Method[] = [
  'devices.pair',
  'shares.create',
  'folders.open',
  'queue.edit',
  'rewind.branch',
  'shell.open',
];
/** The storage holds about five million characters, and the save of a large file must leave room for prompts. */
const MAX_STORED_CHARACTERS = 1_000_000;

/** These name the turn, question, prompt or version that the user saw, so they can do no harm however late they come. */
const TIMELESS = /^(session\.cancel|question\..+|queue\..+|file\.save)$/;
/** Any other, such as a deletion, acts on the session as it is then, and the user may have gone on with it elsewhere. */
const MAX_WAIT_MS = 60 * 60_000;

export const EXPIRED = 'A change that has waited for more than an hour in a closed page is not sent.';

export function isStorable({ method, characters }: Command): boolean {
  if (method === 'session.prompt') return true;
  return !WITH_SECRETS.includes(method) && !FOR_THEIR_RESULT.includes(method) && characters <= MAX_STORED_CHARACTERS;
}

/** It only takes access away, so it is sent however late, and whoever is signed in by then. */
export function isRevocation({ method }: Command): boolean {
  return method === 'devices.revoke' || method === 'shares.revoke';
}

export function hasExpired(command: StoredCommand): boolean {
  return !TIMELESS.test(command.method) && !isRevocation(command) && Date.now() - command.givenAt > MAX_WAIT_MS;
}
