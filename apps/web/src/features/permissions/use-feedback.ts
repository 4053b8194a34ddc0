import { useState } from 'react';
import { saved } from '../../bridge/saved.ts';
import type { Feedback } from './feedback.ts';

/** Keeps what is typed about a request through a reload, or a visit to another session, until `forget` is called. */
export function useFeedback(questionId: string): [Feedback, set: (feedback: Feedback) => void, forget: () => void] {
  const typed = saved<Feedback>('tab', `feedback:${questionId}`);
  const [feedback, setFeedback] = useState(() => typed.get() ?? { reason: '', comments: [] });
  const set = (next: Feedback): void => {
    setFeedback(next);
    typed.set(next);
  };
  return [feedback, set, () => typed.set(undefined)];
}
