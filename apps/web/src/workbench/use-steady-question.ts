import { useLayoutEffect, useState } from 'react';

/** A press this soon after a question has gone or changed was meant for what was there before. */
const SETTLE_MS = 600;

let lastChangeAt = Number.NEGATIVE_INFINITY;

/** Whether a question can be answered yet. `version` names it, and changes whenever what it asks does. */
export function useSteadyQuestion(version: string): boolean {
  const [steady, setSteady] = useState<string>();
  // The clean-up for the question before runs first, in the same commit, and both run before anything is painted.
  useLayoutEffect(() => {
    const wait = lastChangeAt + SETTLE_MS - performance.now();
    const timer = wait > 0 ? setTimeout(() => setSteady(version), wait) : undefined;
    if (timer === undefined) setSteady(version);
    return () => {
      clearTimeout(timer);
      lastChangeAt = performance.now();
    };
  }, [version]);
  return steady === version;
}
