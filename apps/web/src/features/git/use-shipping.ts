import type { CommitOutcome } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Pushing } from './use-push.tsx';

/** The header and the list of steps go on saying what was done. */
const DONE_SHOWN_MS = 20_000;

export interface Shipping {
  /** What was done last, in a few words. */
  done: string | undefined;
  commitWarning: string | null;
  pushProblem: string | undefined;
  isPushing: boolean;
  push(): void;
  onCommitted(outcome: Extract<CommitOutcome, { commit: string }>): void;
  dismissWarning(): void;
  dismissProblem(): void;
}

/** How the last commit and push went. */
export function useShipping(runPush: Pushing['run']): Shipping {
  const [done, setDone] = useState<string>();
  const [commitWarning, setWarning] = useState<string | null>(null);
  useEffect(() => {
    if (done === undefined) return;
    const timer = setTimeout(() => setDone(undefined), DONE_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [done]);
  const push = useMutation({
    mutationFn: runPush,
    onMutate: () => setDone(undefined),
    onSuccess: (name) => setDone(name && `Pushed to ${name}.`),
  });
  return {
    done,
    commitWarning,
    pushProblem: push.error?.message,
    isPushing: push.isPending,
    push: () => push.mutate(),
    onCommitted({ commit, warning }) {
      setDone(`Committed as ${commit}.`);
      setWarning(warning);
      push.reset();
    },
    dismissWarning: () => setWarning(null),
    dismissProblem: push.reset,
  };
}
