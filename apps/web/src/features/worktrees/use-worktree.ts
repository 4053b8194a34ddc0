import type { RestoreOutcome, SessionState, WorktreeStatus } from '@flybridge/protocol';
import { keepPreviousData, type UseMutationResult, type UseQueryResult, useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { queryClient, useBridgeQuery } from '../../bridge/queries.ts';
import { socket } from '../../bridge/socket.ts';
import { leftUndone, useRestore } from '../../ui/review/use-restore.tsx';

/** The user may have worked in the worktree with other tools, so an answer is never taken as fresh. */
export const FROM_DISK = { staleTime: 0, gcTime: 0, refetchOnWindowFocus: true };

/** Grows whenever the session's files may have changed. */
export function diskRevision(session: SessionState | undefined): number {
  return session ? session.changes.revision + session.workedMs : 0;
}

export function useWorktreeStatus(
  sessionId: string,
  session: SessionState | undefined,
): UseQueryResult<WorktreeStatus> {
  return useBridgeQuery(
    'worktree.status',
    { sessionId, revision: diskRevision(session) },
    { ...FROM_DISK, placeholderData: keepPreviousData, enabled: Boolean(session?.worktree) },
  );
}

export function refreshWorktrees(): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ queryKey: [method] }) => /^(worktree|changes)\./.test(String(method)),
  });
}

export interface Applying {
  /** `undo` is a step to undo instead. `insteadOf` are sessions whose applied work is taken back first. */
  command: UseMutationResult<void, Error, { undo?: string; insteadOf?: string[] }>;
  dialog: ReactNode;
}

/** Brings a worktree's work to the main checkout, or takes it back from there. */
export function useApply(sessionId: string): Applying {
  const restore = useRestore(sessionId);
  /** False if the user backs out. */
  const settle = (outcome: RestoreOutcome | undefined): boolean => {
    const left = outcome && leftUndone(outcome);
    if (left) throw new Error(left);
    return outcome !== undefined;
  };
  const undo = async (owner: string, stepId: string): Promise<boolean> =>
    settle(
      await restore.run('Undo', (choices) => socket.request('changes.undo', { sessionId: owner, stepId, choices })),
    );
  const takeBackAll = async (owner: string, last?: string): Promise<boolean> => {
    const { applied } = await socket.request('worktree.status', { sessionId: owner });
    // A step stays if the user has left some of its files as they are.
    return !applied || applied.id === last || ((await undo(owner, applied.id)) && takeBackAll(owner, applied.id));
  };
  const command: Applying['command'] = useMutation({
    async mutationFn({ undo: stepId, insteadOf = [] }) {
      if (stepId) return void (await undo(sessionId, stepId));
      for (const owner of insteadOf) if (!(await takeBackAll(owner))) return;
      settle(await restore.run('Apply', (choices) => socket.request('worktree.apply', { sessionId, choices })));
    },
    onSettled: refreshWorktrees,
  });
  return { command, dialog: restore.dialog };
}
