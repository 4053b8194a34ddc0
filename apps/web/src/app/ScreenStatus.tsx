import { needsSignIn, type SessionState, type SessionStatus } from '@flybridge/protocol';
import { type ReactElement, use } from 'react';
import { MachineContext } from '../bridge/machine-scope.ts';
import { useSocket } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { STATUS, StatusIcon } from '../ui/StatusIcon.tsx';

interface ScreenStatusProps {
  status: SessionStatus;
  session: SessionState | undefined;
  hidden: boolean;
}

/** The session's state in the header, which is also what a screen reader is told of it. */
export function ScreenStatus({ status, session, hidden }: ScreenStatusProps): ReactElement {
  const socket = useSocket();
  const { isAway } = use(MachineContext);
  // A spinner would speak of work that this page can't see.
  const offline =
    (useSelected(socket.connection, ({ state }) => state === 'offline') || isAway) &&
    (status === 'starting' || status === 'working');
  const question = session?.questions[0];
  const toSignIn = status === 'failed' && session && needsSignIn(session);
  const isQueued = Boolean(session?.waitsFor) && status !== 'waiting';
  const shown = offline || isQueued ? 'stopped' : toSignIn ? 'waiting' : status;
  return (
    <p className="screen-status" role="status" hidden={hidden}>
      <StatusIcon status={shown} />
      {offline ? 'Not connected' : isQueued ? 'Queued' : STATUS[shown].word}
      {question && (
        <span className="unseen">
          : {question.kind === 'permission' ? 'a permission request' : 'a question'} is open
        </span>
      )}
    </p>
  );
}
