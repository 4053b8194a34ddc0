import type { SessionSummary } from '@flybridge/protocol';
import { type DraftSpec, Refusal, type Upload } from '@flybridge/protocol';
import { isViewer } from './credentials.ts';
import { Observable } from './observable.ts';
import { queryClient } from './queries.ts';
import { saved } from './saved.ts';
import { socket, WITHDRAWN } from './socket.ts';

/**
 * The prompts that the bridge has not acknowledged. They outlast their tab: the next page in this browser sends them
 * again, under the same ids.
 */

export interface PromptDraft {
  text: string;
  uploads: Upload[];
}

export interface UnsentPrompt extends PromptDraft {
  id: string;
  sessionId: string;
  mentions: string[];
  draft: DraftSpec | undefined;
  /** Why the bridge turned it down. It then stays here until a composer has taken it back. */
  refusal?: string;
  /** Its session is gone, so it goes back to the composer for a new one. */
  orphaned?: boolean;
  /** No page has put it on a socket yet, so the bridge can't have it. */
  neverSent?: boolean;
}

const stored = saved<UnsentPrompt[]>('browser', 'outbox');
const underWay = new Map<string, Promise<Delivery>>();

/** The bridge has the prompt, or it has left the outbox unsent, or here it is with its refusal. */
type Delivery = 'delivered' | 'withdrawn' | UnsentPrompt;

/** The ids of the prompts that can still be taken back. */
export const withdrawable = new Observable<string[]>([]);

function store(prompts: UnsentPrompt[]): void {
  stored.set(prompts.length > 0 ? prompts : undefined);
  review();
}

/** Tabs share the outbox, so another may have sent a prompt that waits here, or taken it back. */
function review(): void {
  const prompts = unsentPrompts();
  for (const id of withdrawable.value) if (!prompts.some((prompt) => prompt.id === id)) socket.withdraw(id);
  withdrawable.set(prompts.filter(({ neverSent }) => neverSent).map(({ id }) => id));
}

function markSent(isSent: (id: string) => boolean): void {
  review();
  if (!withdrawable.value.some(isSent)) return;
  store(unsentPrompts().map((prompt) => (isSent(prompt.id) ? { ...prompt, neverSent: undefined } : prompt)));
}

window.addEventListener('storage', review);
// The socket sends what waits right after this event.
socket.listen(({ type }) => type === 'open' && markSent((id) => underWay.has(id)));

export function unsentPrompts(): UnsentPrompt[] {
  return (!isViewer && stored.get()) || [];
}

export function forgetPrompt(id: string): void {
  store(unsentPrompts().filter((prompt) => prompt.id !== id));
}

/** Takes a prompt out of the outbox if it has never been sent, and tells whether it did. */
export function withdraw(id: string): boolean {
  review();
  const possible = withdrawable.value.includes(id);
  if (possible) forgetPrompt(id);
  return possible;
}

export function deliver(prompt: UnsentPrompt): Promise<Delivery> {
  const delivery = underWay.get(prompt.id) ?? send(prompt).finally(() => underWay.delete(prompt.id));
  underWay.set(prompt.id, delivery);
  return delivery;
}

export function deliverAll(): void {
  for (const prompt of unsentPrompts()) if (!prompt.refusal) void deliver(prompt);
}

async function send(prompt: UnsentPrompt): Promise<Delivery> {
  const { id, sessionId, text, uploads, mentions, draft } = prompt;
  const online = socket.connection.value.state === 'online';
  if (unsentPrompts().some((other) => other.id === id)) markSent((other) => online && other === id);
  else store([...unsentPrompts(), { ...prompt, neverSent: !online }]);
  try {
    await socket.request('session.prompt', { sessionId, text, uploads, mentions, draft }, id);
    forgetPrompt(id);
    return 'delivered';
  } catch (error) {
    if (error === WITHDRAWN) return 'withdrawn';
    // A worktree that can't be made leaves no session either.
    const orphaned =
      error instanceof Refusal &&
      (error.code === 'not-found' || (draft?.worktree !== undefined && !isListed(sessionId)));
    const refused = { ...prompt, refusal: (error as Error).message, orphaned, neverSent: undefined };
    store(unsentPrompts().map((other) => (other.id === id ? refused : other)));
    return refused;
  }
}

function isListed(sessionId: string): boolean {
  return queryClient.getQueryData<SessionSummary[]>(['sessions.list', {}])?.some(({ id }) => id === sessionId) ?? false;
}
