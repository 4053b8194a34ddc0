import { type DraftSpec, Refusal, type Upload } from '@flybridge/protocol';
import { saved } from './saved.ts';
import { socket } from './socket.ts';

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
}

const stored = saved<UnsentPrompt[]>('browser', 'outbox');
const underWay = new Map<string, Promise<UnsentPrompt | undefined>>();

export function unsentPrompts(): UnsentPrompt[] {
  return stored.get() ?? [];
}

export function forgetPrompt(id: string): void {
  const others = unsentPrompts().filter((prompt) => prompt.id !== id);
  stored.set(others.length > 0 ? others : undefined);
}

/** Resolves when the bridge has the prompt, or with the prompt if it was refused. */
export function deliver(prompt: UnsentPrompt): Promise<UnsentPrompt | undefined> {
  const delivery = underWay.get(prompt.id) ?? send(prompt).finally(() => underWay.delete(prompt.id));
  underWay.set(prompt.id, delivery);
  return delivery;
}

export function deliverAll(): void {
  for (const prompt of unsentPrompts()) if (!prompt.refusal) void deliver(prompt);
}

async function send(prompt: UnsentPrompt): Promise<UnsentPrompt | undefined> {
  const { id, sessionId, text, uploads, mentions, draft } = prompt;
  if (!unsentPrompts().some((other) => other.id === id)) stored.set([...unsentPrompts(), prompt]);
  try {
    await socket.request('session.prompt', { sessionId, text, uploads, mentions, draft }, id);
    forgetPrompt(id);
    return undefined;
  } catch (error) {
    const orphaned = error instanceof Refusal && error.code === 'not-found';
    const refused = { ...prompt, refusal: (error as Error).message, orphaned };
    stored.set(unsentPrompts().map((other) => (other.id === id ? refused : other)));
    return refused;
  }
}
