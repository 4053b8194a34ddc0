import { countOf, type GitStatus, inFence, isBusy, type SessionState } from '@flybridge/protocol';
import { type ReactNode, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { addToComposer } from '../../workbench/to-composer.ts';

const NAMED_FILES = 5;

interface OperationNoticeProps {
  session: SessionState;
  status: GitStatus;
  onHandedOver?(): void;
}

/** A merge or a rebase that git has not finished, and the ways out of it. */
export function OperationNotice({ session, status, onHandedOver }: OperationNoticeProps): ReactNode {
  const { id: sessionId } = session;
  const { operation, conflicts } = status;
  const end = useBridgeCommand('git.endMerge');
  const [aborting, setAborting] = useState(false);
  if (!operation) return null;
  const handOver = (): void => {
    const last = operation === 'merge' ? 'Do not commit.' : `Then continue the ${operation}.`;
    const task = `A git ${operation} has stopped with conflicts in the files below. Resolve them, keeping what both sides intend, and remove the conflict markers. ${last}`;
    addToComposer(sessionId, `${task}\n\n${inFence(conflicts.join('\n'))}`);
    onHandedOver?.();
  };
  const named = conflicts.slice(0, NAMED_FILES).join(', ') + (conflicts.length > NAMED_FILES ? ', …' : '');
  const disabled = end.isPending || isBusy(session);
  return (
    <Notice
      tone="warning"
      title={`A ${operation} is in progress${named && `, with conflicts in ${countOf(conflicts.length, 'file')}`}.`}
      advice={named || (operation !== 'merge' && 'Continue or abort it in the Terminal tab.')}
    >
      {end.error && (
        <p className="problem" role="alert">
          {end.error.message}
        </p>
      )}
      <div className="actions">
        {named && <Button onClick={handOver}>Ask the agent to resolve</Button>}
        {operation === 'merge' && (
          <>
            <Button disabled={disabled} onClick={() => end.mutate({ sessionId, how: 'commit' })}>
              Finish merge
            </Button>
            <Button look="quiet" disabled={disabled} onClick={() => setAborting(true)}>
              Abort…
            </Button>
          </>
        )}
      </div>
      {aborting && (
        <Confirm
          title="Abort the merge?"
          action="Abort merge"
          onClose={() => setAborting(false)}
          onConfirm={() => {
            setAborting(false);
            end.mutate({ sessionId, how: 'abort' });
          }}
        >
          The merged files go back to how they were before it. Conflicts that have been resolved in them are lost.
        </Confirm>
      )}
    </Notice>
  );
}
