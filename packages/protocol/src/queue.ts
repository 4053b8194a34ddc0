import type { QueuedPrompt } from './session.ts';

/** The queue with one prompt moved in front of another, or with null to the end. */
export function movedBefore(queue: QueuedPrompt[], id: string, before: string | null): QueuedPrompt[] {
  const moved = queue.find((prompt) => prompt.id === id);
  if (!moved || before === id) return queue;
  const others = queue.filter((prompt) => prompt !== moved);
  // One that has left was at the front.
  const position = Math.max(0, before === null ? others.length : others.findIndex((prompt) => prompt.id === before));
  return [...others.slice(0, position), moved, ...others.slice(position)];
}
