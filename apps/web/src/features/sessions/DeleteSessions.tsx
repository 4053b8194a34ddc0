import { countOf, type SessionSummary } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { Confirm } from '../../ui/Confirm.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { forEachSession } from './each-session.ts';

interface DeleteSessionsProps {
  sessions: SessionSummary[];
  onDeleted(ids: string[]): void;
  onClose(): void;
}

/** Deletes several sessions. The bridge refuses any whose worktree has work that would be lost, and those stay. */
export function DeleteSessions({ sessions: given, onDeleted, onClose }: DeleteSessionsProps): ReactElement {
  const socket = useSocket();
  const [sessions] = useState(given);
  const [done, setDone] = useState(0);
  const remove = useMutation({
    async mutationFn(hereOnly: boolean) {
      const deleted: string[] = [];
      const deleteOne = async ({ id: sessionId }: SessionSummary): Promise<string | null> => {
        const remains = await socket.request('session.delete', { sessionId, hereOnly, erasesLater: true });
        deleted.push(sessionId);
        return remains;
      };
      const problems = await forEachSession(sessions, deleteOne, setDone);
      // Erasing rewrites a machine's whole store, so it is done once for all.
      for (const machine of new Set(sessions.map((session) => session.machine))) {
        const remains = await socket.request('storage.erase', { machine }).catch((error: Error) => error.message);
        if (remains) problems.push(remains);
      }
      return { problems, deleted };
    },
  });
  const confirm = (hereOnly: boolean): void =>
    remove.mutate(hereOnly, {
      onSuccess({ problems, deleted }) {
        if (problems.length === 0) onDeleted(deleted);
      },
    });

  if (remove.data?.problems.length) {
    const { problems, deleted } = remove.data;
    return (
      <Modal title={`Deleted ${deleted.length} of ${sessions.length} sessions`} onClose={() => onDeleted(deleted)}>
        <div role="alert" className="form">
          {[...new Set(problems)].map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
        </div>
      </Modal>
    );
  }
  const working = sessions.filter(({ status }) => status === 'working' || status === 'waiting').length;
  return (
    <Confirm
      title={`Delete ${countOf(sessions.length, 'session')}?`}
      action={remove.isPending ? `Deleted ${done} of ${sessions.length}…` : 'Delete'}
      pending={remove.isPending}
      milder={{ action: 'Delete here only', onConfirm: () => confirm(true) }}
      onConfirm={() => confirm(false)}
      onClose={onClose}
    >
      Their conversations are erased, here and in the history of agents that allow it, unless you delete them here only.
      The projects’ files stay as they are.
      {working > 0 && ` ${working} of them ${working > 1 ? 'are' : 'is'} at work, and will be stopped.`}
      {sessions.some(({ worktree }) => worktree) &&
        ' Their worktrees are removed, but a session whose worktree has unsaved work is not deleted.'}{' '}
      This can’t be undone.
    </Confirm>
  );
}
