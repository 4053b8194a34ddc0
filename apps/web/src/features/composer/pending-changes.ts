import type { Method } from '@flybridge/protocol';
import { Observable } from '../../bridge/observable.ts';

interface PendingChange {
  method: Method;
  /** The id of the prompt, or of the session for a change to its whole queue. */
  subject: string;
}

/** The changes to queues that the bridge has not acknowledged. Like their requests, they outlast a screen. */
export const pendingChanges = new Observable<readonly PendingChange[]>([]);

export function trackChange<T>(change: PendingChange, request: Promise<T>): Promise<T> {
  pendingChanges.set([...pendingChanges.value, change]);
  return request.finally(() => pendingChanges.set(pendingChanges.value.filter((other) => other !== change)));
}

const OFFLINE_WORDS: Partial<Record<Method, string>> = {
  'queue.remove': 'To be removed once online',
  'queue.move': 'To be moved once online',
  'queue.sendNow': 'To be sent once online',
  'queue.save': 'To be released once online',
  'queue.resume': 'To be resumed once online',
};

/** What to say of the last change to `subject` while it waits for a connection. */
export function offlineWords(changes: readonly PendingChange[], subject: string): string | undefined {
  const change = changes.findLast((candidate) => candidate.subject === subject);
  return change && OFFLINE_WORDS[change.method];
}
