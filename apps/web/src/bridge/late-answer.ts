import { Observable } from '@flybridge/client';
import { Refusal } from '@flybridge/protocol';

interface LateAnswer {
  sessionId: string;
  reason: string;
}

/** This page's last answer, if it came too late to count. Its dialog is gone by then, and can't say so. */
export const lateAnswer = new Observable<LateAnswer | undefined>(undefined);

/** Follows an answer to its end. `verdict` tells why one that the bridge acknowledged did not count, if it didn't. */
export function watchAnswer(
  sessionId: string,
  answer: Promise<unknown>,
  verdict?: () => Promise<string | undefined>,
): void {
  lateAnswer.set(undefined);
  void answer
    // The dialog shows any other refusal, since its question is still open.
    .then(verdict, (error: Error) =>
      error instanceof Refusal && error.code === 'not-found' ? error.message : undefined,
    )
    // Only a session that has gone gives no verdict.
    .catch(() => undefined)
    .then((reason) => {
      if (typeof reason === 'string') lateAnswer.set({ sessionId, reason });
    });
}
