import type { Command } from '@flybridge/client';
import { type Method, movedBefore, type Params, type QueuedPrompt } from '@flybridge/protocol';

/** What the commands that the bridge has not acknowledged will do to a queue. */

const OFFLINE_WORDS: Partial<Record<Method, string>> = {
  'queue.remove': 'Will be removed when you reconnect',
  'queue.move': 'Will be moved when you reconnect',
  'queue.sendNow': 'Will be sent when you reconnect',
  'queue.steer': 'Will be steered when you reconnect',
  'queue.save': 'Will go back in the queue when you reconnect',
  'queue.resume': 'Will resume when you reconnect',
};

/** The id of the prompt, or of the session for a change to its whole queue. */
function subjectOf({ method, params }: Command): string | undefined {
  if (!method.startsWith('queue.')) return undefined;
  const { sessionId, promptId = sessionId } = params as { sessionId: string; promptId?: string };
  return promptId;
}

function lastChange(commands: readonly Command[], subject: string): Method | undefined {
  return commands.findLast((command) => subjectOf(command) === subject)?.method;
}

/** What to say of the last change to `subject` while it waits for a connection. */
export function offlineWords(commands: readonly Command[], subject: string): string | undefined {
  const method = lastChange(commands, subject);
  return method && OFFLINE_WORDS[method];
}

export function isBeingRemoved(commands: readonly Command[], promptId: string): boolean {
  return lastChange(commands, promptId) === 'queue.remove';
}

/** The queue in the order that it will have. Each further move is made in that order, as the bridge will make it. */
export function withPendingMoves(queue: QueuedPrompt[], commands: readonly Command[]): QueuedPrompt[] {
  return commands.reduce((prompts, { method, params }) => {
    const { promptId, before } = params as Params<'queue.move'>;
    if (method === 'queue.move') return movedBefore(prompts, promptId, before);
    return method === 'queue.sendNow' ? movedBefore(prompts, promptId, prompts[0]?.id ?? null) : prompts;
  }, queue);
}
