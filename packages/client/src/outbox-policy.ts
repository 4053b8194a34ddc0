import type { OutboxPolicy } from '@flybridge/protocol';
import type { StoredCommand } from './outbox-entries.ts';
import type { Command } from './socket.ts';

/** Which commands another client may send in place of the one that they were given to, and for how long. */

/** A browser's storage holds about five million characters, and the save of a large file must leave room for prompts. */
const MAX_STORED_CHARACTERS = 1_000_000;
const MAX_WAIT_MS = 60 * 60_000;

export const EXPIRED = 'A change that has waited for more than an hour in a closed page is not sent.';

/** It is stored as an `UnsentPrompt`, which a composer can take back. */
export function isPrompt({ method }: Command): boolean {
  return method === 'session.prompt' || method === 'race.start';
}

export function isStorable(command: Command, policy: OutboxPolicy | undefined): boolean {
  return isPrompt(command) || (policy !== 'page' && command.characters <= MAX_STORED_CHARACTERS);
}

export function hasExpired({ givenAt }: StoredCommand, policy: OutboxPolicy | undefined): boolean {
  return policy !== 'always' && policy !== 'revocation' && Date.now() - givenAt > MAX_WAIT_MS;
}
