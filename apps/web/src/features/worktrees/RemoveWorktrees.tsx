import { countOf } from '@flybridge/protocol';
import { useMutation, useQueries } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { whenFresh } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { FROM_DISK } from './use-worktree.ts';

interface RemoveProps {
  worktrees: readonly { sessionId: string; branch: string }[];
  onClose(): void;
}

/** Says what each worktree has that is nowhere else, and removes them. Only work that was named here is discarded. */
export function RemoveWorktrees({ worktrees, onClose }: RemoveProps): ReactElement {
  const socket = useSocket();
  const statuses = useQueries({
    queries: worktrees.map(({ sessionId }) => ({
      queryKey: ['worktree.status', { sessionId }],
      queryFn: () => socket.request('worktree.status', { sessionId }),
      ...FROM_DISK,
    })),
  });
  const lost = statuses.map(({ data }) => data?.lost);
  const remove = useMutation({
    async mutationFn() {
      for (const [at, { sessionId }] of worktrees.entries())
        await socket.request('worktree.remove', { sessionId, discardWork: Boolean(lost[at]) });
    },
    onSettled: whenFresh,
    onSuccess: onClose,
  });
  return (
    <Modal
      title={worktrees.length > 1 ? `Remove ${worktrees.length} worktrees?` : 'Remove the worktree?'}
      onClose={onClose}
    >
      <ul className="items">
        {worktrees.map(({ sessionId, branch }, at) => {
          const status = statuses[at]?.data;
          return (
            <li key={sessionId}>
              <div>
                <strong>{branch}</strong>
                {lost[at] && (
                  <p className="problem">
                    It has {lost[at]}. To get them back, you would have to restore the worktree.
                  </p>
                )}
                {status?.byCheck && <p className="soft">The check’s files go with it: {status.byCheck}.</p>}
                {status && status.unmerged > 0 && (
                  <p className="soft">
                    The branch stays, with {countOf(status.unmerged, 'commit')} that no other branch has.
                  </p>
                )}
                {!lost[at] && !status?.unmerged && (
                  <p className="soft">{status && !statuses[at]?.isFetching ? 'No work is lost.' : 'Looking…'}</p>
                )}
              </div>
            </li>
          );
        })}
      </ul>
      <p className="soft">
        Running agents and shells are stopped. The conversation stays, and a worktree can be restored until its session
        is deleted.
      </p>
      <FormFooter problem={(remove.error ?? statuses.find(({ error }) => error)?.error)?.message}>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          look="danger"
          disabled={remove.isPending || statuses.some(({ isLoading }) => isLoading)}
          onClick={() => remove.mutate()}
        >
          {lost.some(Boolean) ? 'Discard and remove' : 'Remove'}
        </Button>
      </FormFooter>
    </Modal>
  );
}
