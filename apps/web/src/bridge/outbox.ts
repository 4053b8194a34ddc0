import { type Method, Refusal } from '@flybridge/protocol';
import { pageKey } from './credentials.ts';
import { Observable } from './observable.ts';
import {
  addEntry,
  changeEntry,
  outboxEntries,
  removeEntry,
  type StoredCommand,
  splitStoredList,
  type UnsentPrompt,
} from './outbox-entries.ts';
import { EXPIRED, hasExpired, isRevocation, isStorable } from './outbox-policy.ts';
import { sessionList } from './session-list.ts';
import { type Command, socket, WITHDRAWN } from './socket.ts';

export type { PromptDraft, UnsentPrompt } from './outbox-entries.ts';

/**
 * The prompts and commands that the bridge has not acknowledged. They outlast their tab: whichever page of this browser
 * connects next sends them, in order and under the same ids.
 */

const SIGNED_OUT = 'This device was signed out in the meantime.';

/** The bridge has the prompt, or it has left the outbox unsent, or here it is with its refusal. */
type Delivery = 'delivered' | 'withdrawn' | UnsentPrompt;

const deliveries = new Map<string, Promise<Delivery>>();
/** The commands on this page's socket, prompts included. An adopted one was given in another page. */
const tracked = new Map<string, { signIn: string | undefined; adopted: boolean }>();

/** The ids of the prompts that can still be taken back. */
export const withdrawable = new Observable<string[]>([]);
/** The commands that waited and will not be sent, or were refused with no screen left to say so. */
export const droppedCommands = new Observable<readonly { method: Method; reason: string }[]>([]);

export function openOutbox(): void {
  splitStoredList();
  socket.unanswered.subscribe(trackCommands);
  socket.connection.subscribe(review);
  window.addEventListener('storage', review);
  // The socket sends what waits right after this event.
  socket.listen((event) => event.type === 'open' && prepareToSend());
  review();
}

/** Whether one of these would be lost with the page. */
export function needsThisPage(commands: readonly Command[]): boolean {
  return !commands.every(isStorable);
}

export function unsentPrompts(): UnsentPrompt[] {
  return outboxEntries().flatMap((entry) => ('method' in entry ? [] : entry));
}

export function forgetPrompt(id: string): void {
  removeEntry(id);
  reviewPrompts();
}

/** Takes a prompt out of the outbox if it has never been sent, and tells whether it did. */
export function withdraw(id: string): boolean {
  reviewPrompts();
  const possible = withdrawable.value.includes(id);
  if (possible) forgetPrompt(id);
  return possible;
}

export function deliver(prompt: UnsentPrompt): Promise<Delivery> {
  const delivery = deliveries.get(prompt.id) ?? send(prompt).finally(() => deliveries.delete(prompt.id));
  deliveries.set(prompt.id, delivery);
  return delivery;
}

export function isListed(sessionId: string): boolean {
  return sessionList.value?.some(({ id }) => id === sessionId) ?? false;
}

async function send(prompt: UnsentPrompt): Promise<Delivery> {
  const { id, sessionId, text, uploads, mentions, draft, queued } = prompt;
  const online = socket.connection.value.state === 'online';
  addEntry({ ...prompt, neverSent: !online });
  if (online) changeEntry(id, { neverSent: undefined });
  reviewPrompts();
  try {
    await socket.request('session.prompt', { sessionId, text, uploads, mentions, draft, queued }, id);
    forgetPrompt(id);
    return 'delivered';
  } catch (error) {
    if (error === WITHDRAWN) return 'withdrawn';
    // A worktree that can't be made leaves no session either.
    const orphaned =
      error instanceof Refusal &&
      (error.code === 'not-found' ||
        ((draft?.worktree !== undefined || (draft !== undefined && error.message === SIGNED_OUT)) &&
          !isListed(sessionId)));
    const refusal = { refusal: (error as Error).message, orphaned, neverSent: undefined };
    changeEntry(id, refusal);
    reviewPrompts();
    return { ...prompt, ...refusal };
  }
}

/** Stores each new command, and removes each that has been answered. A prompt stays until `send` knows its fate. */
function trackCommands(): void {
  const commands = socket.unanswered.value;
  for (const id of tracked.keys()) {
    if (commands.some((command) => command.id === id)) continue;
    tracked.delete(id);
    if (!deliveries.has(id)) removeEntry(id);
  }
  for (const command of commands) {
    if (tracked.has(command.id)) continue;
    tracked.set(command.id, { signIn: pageKey(), adopted: false });
    const waited = socket.connection.value.state !== 'online';
    if (command.method !== 'session.prompt' && isStorable(command))
      addEntry({ ...command, givenAt: Date.now(), waited });
  }
}

/** Tabs share the outbox, so another may have sent a prompt that waits here, or taken it back. */
function reviewPrompts(): void {
  const prompts = unsentPrompts();
  for (const id of withdrawable.value) if (!prompts.some((prompt) => prompt.id === id)) socket.withdraw(id);
  withdrawable.set(prompts.filter(({ neverSent }) => neverSent).map(({ id }) => id));
}

/** Without a connection, a page takes on all that waits, since it may be the only one left when the bridge is back. */
function review(): void {
  reviewPrompts();
  const { state } = socket.connection.value;
  if (state === 'online') return;
  for (const entry of outboxEntries()) {
    if ('method' in entry && !entry.waited && state === 'offline') changeEntry(entry.id, { waited: true });
    if (tracked.has(entry.id) || deliveries.has(entry.id) || ('refusal' in entry && entry.refusal)) continue;
    tracked.set(entry.id, { signIn: entry.signIn, adopted: true });
    if ('method' in entry) resend(entry);
    else void deliver(entry);
  }
  withdrawAnswered();
}

/** A command that this page gave itself is sent all the same, since its screen waits for the result. */
function withdrawAnswered(): void {
  const entries = outboxEntries();
  for (const [id, { adopted }] of tracked)
    if (adopted && !entries.some((entry) => entry.id === id)) socket.withdraw(id);
}

function resend({ id, method, params }: StoredCommand): void {
  socket.request(method, params, id).catch((error: Refusal) => {
    // What it was about is gone, perhaps through an earlier sending of this very command.
    if (error !== WITHDRAWN && error.code !== 'not-found') reportDropped(method, error.message);
  });
}

function prepareToSend(): void {
  withdrawAnswered();
  const entries = outboxEntries();
  for (const command of socket.unanswered.value) {
    const { id, method } = command;
    const { signIn = pageKey(), adopted } = tracked.get(id) ?? {};
    const entry = entries.find((other) => other.id === id);
    const stored = entry && 'method' in entry ? entry : undefined;
    const wasSignedOut = signIn !== pageKey() && !isRevocation(command);
    const reason = wasSignedOut ? SIGNED_OUT : adopted && stored && hasExpired(stored) && EXPIRED;
    if (method === 'session.prompt') {
      if (reason) socket.withdraw(id, new Refusal('forbidden', reason));
      else changeEntry(id, { neverSent: undefined });
    } else if (reason) {
      if (!adopted || stored?.waited) reportDropped(method, reason);
      socket.withdraw(id, adopted ? WITHDRAWN : new Refusal('forbidden', reason));
    }
  }
  reviewPrompts();
}

function reportDropped(method: Method, reason: string): void {
  droppedCommands.set([...droppedCommands.value, { method, reason }]);
}
