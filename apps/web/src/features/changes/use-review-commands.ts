import type { RestoreOutcome, ReviewScope, Selection } from '@flybridge/protocol';
import { type ReactNode, useRef, useState } from 'react';
import { whenFresh } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { leftUndone, useRestore } from '../../viewers/review/use-restore.tsx';

export type Verdict = 'keep' | 'revert';

export interface ReviewCommands {
  /** Resolves with whether anything was done. */
  decide(verdict: Verdict, selection: Selection): Promise<boolean>;
  undo(stepId: string): Promise<boolean>;
  redo(undoId: string): Promise<boolean>;
  /** A command has been given, and neither the bridge's answer nor a question has come. */
  waiting: boolean;
  problem: string | undefined;
  dismiss(): void;
  dialog: ReactNode;
}

/** One command at a time, so that a second press of a key never acts on what has moved into the first one's place. */
export function useReviewCommands(sessionId: string, scope: ReviewScope): ReviewCommands {
  const socket = useSocket();
  const restore = useRestore(sessionId);
  const [problem, setProblem] = useState<string>();
  const busy = useRef(false);
  const [running, setRunning] = useState(false);
  const attempt = async (command: () => Promise<boolean>): Promise<boolean> => {
    if (busy.current) return false;
    busy.current = true;
    setRunning(true);
    setProblem(undefined);
    const done = await command().catch((error: Error) => void setProblem(error.message));
    await whenFresh();
    busy.current = false;
    setRunning(false);
    return done ?? false;
  };
  const settle = (outcome: RestoreOutcome | undefined): boolean => {
    setProblem(outcome && leftUndone(outcome));
    return Boolean(outcome?.step);
  };
  const reverse = (verb: 'Undo' | 'Redo', stepId: string): Promise<boolean> =>
    attempt(async () =>
      settle(await restore.run(verb, (choices) => socket.request('changes.undo', { sessionId, stepId, choices }))),
    );
  return {
    waiting: running && !restore.dialog,
    problem,
    dismiss: () => setProblem(undefined),
    dialog: restore.dialog,
    decide: (verdict, selection) =>
      attempt(async () =>
        verdict === 'keep'
          ? Boolean(await socket.request('changes.keep', { sessionId, scope, selection }))
          : settle(
              await restore.run('Revert', (choices) =>
                socket.request('changes.revert', { sessionId, scope, selection, choices }),
              ),
            ),
      ),
    undo: (stepId) => reverse('Undo', stepId),
    redo: (undoId) => reverse('Redo', undoId),
  };
}
