import type { SessionState, WorktreeStatus } from '@flybridge/protocol';
import { keepPreviousData, type UseMutationResult, type UseQueryResult, useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useBridgeQuery, whenFresh } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { leftUndone, useRestore } from '../../viewers/review/use-restore.tsx';

/** The user may have worked in the worktree with other tools, so an answer is never taken as fresh. */
export const FROM_DISK = { staleTime: 0, gcTime: 0, refetchOnWindowFocus: true };

/** Grows whenever the session's files may have changed. */
export function diskRevision(session: SessionState | undefined): number {
  if (!session) return 0;
  const { changes, workedMs, check } = session;
  return changes.revision + workedMs + (check?.exit ? check.entryId : 0);
}

/** `brief` saves a walk through the ignored folders. */
export function useWorktreeStatus(
  sessionId: string,
  session: SessionState | undefined,
  { brief }: { brief: boolean },
): UseQueryResult<WorktreeStatus> {
  return useBridgeQuery(
    'worktree.status',
    { sessionId, revision: diskRevision(session), brief },
    { ...FROM_DISK, placeholderData: keepPreviousData, enabled: Boolean(session?.worktree) },
  );
}

export interface Applying {
  /** `undo` is a step to undo instead. `insteadOf` are sessions whose applied work is taken back in the same step. */
  command: UseMutationResult<void, Error, { undo?: string; insteadOf?: string[] }>;
  dialog: ReactNode;
}

/** Brings a worktree's work to the main checkout, or takes it back from there. */
export function useApply(sessionId: string): Applying {
  const socket = useSocket();
  const restore = useRestore(sessionId);
  const command: Applying['command'] = useMutation({
    async mutationFn({ undo: stepId, insteadOf }) {
      const outcome = await (stepId
        ? restore.run('Undo', (choices) => socket.request('changes.undo', { sessionId, stepId, choices }))
        : restore.run('Apply', (choices) => socket.request('worktree.apply', { sessionId, choices, insteadOf })));
      const left = outcome && leftUndone(outcome);
      if (left) throw new Error(left);
    },
    onSettled: whenFresh,
  });
  return { command, dialog: restore.dialog };
}

export type Restoring = UseMutationResult<null, Error, void>;

/** Brings back a worktree that has been removed. */
export function useRestoreWorktree(sessionId: string): Restoring {
  const socket = useSocket();
  return useMutation({
    mutationFn: () => socket.request('worktree.restore', { sessionId }),
    onSettled: whenFresh,
  });
}
