import { countOf, isBusy, type SessionState, type Worktree, type WorktreeStatus } from '@flybridge/protocol';
import type { UseQueryResult } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { DiffList } from '../../viewers/review/DiffList.tsx';
import { runAction } from '../../workbench/actions.ts';
import { BRANCH_ACTION } from '../../workbench/git-status.tsx';
import { CheckOutput, CheckResult } from './CheckResult.tsx';
import { RemoveWorktrees } from './RemoveWorktrees.tsx';
import { RestoreButton } from './RestoreButton.tsx';
import { useApply, useRestoreWorktree, useWorktreeStatus } from './use-worktree.ts';
import './worktrees.css';

interface WorktreeProps {
  session: SessionState;
  worktree: Worktree;
}

/** A session's worktree: what it has, and the ways to check it, apply it and remove it. */
export default function WorktreeDialog({
  session,
  worktree,
  onClose,
}: WorktreeProps & { onClose(): void }): ReactElement {
  const { id: sessionId } = session;
  const onDisk = useWorktreeStatus(sessionId, session, { brief: false });
  const { data: status, error } = onDisk;
  const restore = useRestoreWorktree(sessionId);
  const apply = useApply(sessionId);
  const [removing, setRemoving] = useState(false);
  const busy = isBusy(session);
  const { pending, applied } = status ?? {};
  const wantsBranch = useRef(false);
  const showBranch = (): void => {
    wantsBranch.current = true;
    onClose();
  };
  return (
    <Modal wide title="Worktree" onClose={onClose} afterClose={() => wantsBranch.current && runAction(BRANCH_ACTION)}>
      <div className="worktree-place">
        <div className="wraps">
          <code>{worktree.branch}</code>
          <p className="soft small">{worktree.root}</p>
        </div>
        {status?.exists && <Button onClick={showBranch}>Branch…</Button>}
        <CopyButton label="Copy its path" text={() => worktree.root} />
      </div>
      {status?.exists === false && (
        <p>
          This worktree has been removed. {status.canRestore ? 'Restore it as it was, or hand' : 'Hand'} the
          conversation over to go on in the project.
        </p>
      )}
      {status?.canRestore && (
        <FormFooter problem={restore.error?.message}>
          <RestoreButton restore={restore} look="primary" />
        </FormFooter>
      )}
      {status?.exists && pending && (
        <div className="form worktree-body" data-scroller>
          <div className="form-field">
            <p className="worktree-heading">
              {pending.files > 0 ? (
                <>
                  {countOf(pending.files, 'file')} to apply <LineCountBadge {...pending} />
                </>
              ) : status.isApplied ? (
                `All of its work is in the main checkout${status.ignored ? ', but for ignored files' : ''}.`
              ) : (
                'It has no changes yet.'
              )}
            </p>
            {pending.files > 0 && (
              <div className="file-box">
                <DiffList sessionId={sessionId} {...pending} folded />
              </div>
            )}
          </div>
          {status.ignored && (
            <p className="soft small">Ignored files are never applied. These have changed: {status.ignored}.</p>
          )}
          {status.overwritten && (
            <p className="soft small">
              The main checkout has other lines in place of those that were applied to {status.overwritten}.
            </p>
          )}
          {status.byCheck && (
            <p className="soft small">Written by the check, and neither applied nor committed: {status.byCheck}.</p>
          )}
          <CheckForm session={session} worktree={worktree} status={onDisk} />
          {status.carried > 0 && (
            <p className="soft small">
              The branch begins with a commit of the {countOf(status.carried, 'file')} that you had not committed,
              untracked ones included. Push asks before it publishes them.
            </p>
          )}
        </div>
      )}
      {status?.exists !== false && (
        <FormFooter problem={(apply.command.error ?? error)?.message}>
          {busy && <p className="soft small">Wait for the turn to end, or stop it.</p>}
          <Button onClick={() => setRemoving(true)}>Remove…</Button>
          {applied && (
            <Button
              disabled={apply.command.isPending}
              title={applied.text}
              onClick={() => apply.command.mutate({ undo: applied.id })}
            >
              Undo apply
            </Button>
          )}
          <Button
            look="primary"
            disabled={busy || !pending?.files || apply.command.isPending}
            onClick={() => apply.command.mutate({})}
          >
            Apply to main checkout
          </Button>
        </FormFooter>
      )}
      {apply.dialog}
      {removing && (
        <RemoveWorktrees worktrees={[{ sessionId, branch: worktree.branch }]} onClose={() => setRemoving(false)} />
      )}
    </Modal>
  );
}

function CheckForm({
  session,
  worktree,
  status,
}: WorktreeProps & { status: UseQueryResult<WorktreeStatus> }): ReactElement {
  const { id: sessionId, check } = session;
  const [command, setCommand] = useState(worktree.check ?? '');
  const run = useBridgeCommand('worktree.check');
  const stop = useBridgeCommand('worktree.stopCheck');
  const running = check?.exit === null;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (running) stop.mutate({ sessionId });
    else run.mutate({ sessionId, command });
  };
  return (
    <form className="worktree-form" onSubmit={submit}>
      <TextField code label="Check command" value={command} onChange={setCommand} />
      <Button type="submit" disabled={!running && (!command.trim() || isBusy(session))}>
        {running ? 'Stop check' : 'Run check'}
      </Button>
      {run.error && (
        <p className="problem" role="alert">
          {run.error.message}
        </p>
      )}
      <p role="status">{check && <CheckResult check={check} status={status} />}</p>
      {check && <CheckOutput sessionId={sessionId} check={check} />}
    </form>
  );
}
