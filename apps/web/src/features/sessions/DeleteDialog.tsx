import type { SessionState, SessionSummary } from '@flybridge/protocol';
import { UNTITLED } from '@flybridge/protocol';
import { type ReactElement, useEffect } from 'react';
import { awayNames, useMachines } from '../../bridge/machines.tsx';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Confirm } from '../../ui/Confirm.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import { deletingHere } from './use-deleted.ts';

interface DeleteDialogProps {
  session: SessionState | SessionSummary;
  /** Called before `onClose`, if the session has been deleted. */
  onDone?(): void;
  onClose(): void;
}

export default function DeleteDialog({ session, onDone, onClose }: DeleteDialogProps): ReactElement {
  const { id: sessionId, title, agentName, worktree } = session;
  const { close } = useShownSessions();
  const isWhole = 'can' in session;
  const glance = useBridgeQuery('session.glance', { sessionId }, { enabled: !isWhole, staleTime: 0, gcTime: 0 });
  const can = isWhole ? session.can : glance.data?.session.can;
  const remove = useBridgeCommand('session.delete');
  const status = useBridgeQuery(
    'worktree.status',
    { sessionId },
    { enabled: worktree !== null, staleTime: 0, gcTime: 0 },
  );
  const isShared = useSessionList()?.some((other) => other.id !== sessionId && other.worktree?.root === worktree?.root);
  const goes = (status.data?.exists || status.data?.canRestore) && !isShared ? status.data : undefined;
  const lost = goes?.lost;
  const machine = useSessionList()?.find(({ id }) => id === sessionId)?.machine;
  // It would wait, and then erase what the user may by then want again.
  const isAway = awayNames(useMachines()).includes(machine ?? '');
  const leave = (): void => {
    close([sessionId], { replace: true });
    onDone?.();
    onClose();
  };
  const confirm = (hereOnly: boolean): void => {
    deletingHere.set(sessionId);
    remove.mutate(
      { sessionId, discardWork: Boolean(lost), hereOnly: hereOnly || (!isWhole && !glance.data) },
      { onSuccess: (warning) => warning ?? leave() },
    );
  };
  useEffect(() => () => deletingHere.set(undefined), []);
  if (remove.data) {
    return (
      <Modal title="Deleted, but a copy remains" onClose={leave}>
        <p role="alert">{remove.data}</p>
      </Modal>
    );
  }
  return (
    <Confirm
      title="Delete this session?"
      action="Delete"
      pending={remove.isPending || status.isLoading || glance.isLoading || isAway}
      problem={isAway && !remove.isPending ? `${machine} is away.` : remove.error?.message}
      onClose={onClose}
      onConfirm={() => confirm(false)}
      milder={can?.delete ? { action: 'Delete here only', onConfirm: () => confirm(true) } : undefined}
    >
      {isWhole ? 'Its conversation' : `The conversation of “${title ?? UNTITLED}”`} is erased
      {can?.delete ? `, here and in ${agentName}’s own history, unless you delete it here only` : ''}. The project’s
      files stay as they are.
      {goes && (goes.exists ? ' Its worktree is removed' : ' The kept copy of its worktree is erased')}
      {goes && (lost ? `, with ${lost}.` : '.')}
      {goes?.byCheck && ` Files that changed during its check go too: ${goes.byCheck}.`}
      {goes && goes.unmerged > 0 && ` Its commits stay on ${worktree?.branch}.`} This can’t be undone.
    </Confirm>
  );
}
