import type { Phase, SessionState } from '@flybridge/protocol';
import { KeyRound, SquareTerminal } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { InteractiveTerminal } from '../../viewers/terminal/InteractiveTerminal.tsx';
import { terminalInput, terminalStream } from '../../viewers/terminal/terminal-stream.ts';
import './agents.css';

/** The ways in which a session's agent lets its user sign in. */
export function SignInMethods({ session, onChosen }: { session: SessionState; onChosen?(): void }): ReactElement {
  const signIn = useBridgeCommand('session.signIn');
  return (
    <>
      <ul className="sign-in-methods">
        {session.signInMethods.map(({ id, name, description, terminal }) => (
          <li key={id}>
            <Button
              disabled={signIn.isPending}
              onClick={() => signIn.mutate({ sessionId: session.id, methodId: id }, { onSuccess: onChosen })}
            >
              {terminal ? <SquareTerminal /> : <KeyRound />}
              {name}
            </Button>
            <span className="soft small">{description}</span>
          </li>
        ))}
      </ul>
      {signIn.error && <p className="problem">{signIn.error.message}</p>}
    </>
  );
}

export function SigningIn({
  session,
  phase,
}: {
  session: SessionState;
  phase: Phase & { name: 'signing-in' };
}): ReactElement {
  const socket = useSocket();
  const { id: sessionId, agentName, lastPromptId } = session;
  const { method, terminalId, log } = phase;
  const cancel = useBridgeCommand('session.cancel');
  const terminal = useMemo(
    () =>
      terminalId && {
        source: terminalStream(socket, sessionId, terminalId),
        input: terminalInput(socket, sessionId, terminalId),
      },
    [sessionId, terminalId, socket],
  );
  const advice = terminal
    ? 'Follow the steps in this terminal, which runs on the bridge’s machine.'
    : 'The agent may open a browser on the bridge’s machine, or ask you something here.';
  return (
    <Notice tone="busy" title={`Signing in to ${agentName}: ${method}.`} advice={advice}>
      {terminal && <InteractiveTerminal {...terminal} />}
      {log && <PlainText text={log} fromEnd />}
      <div className="actions">
        <Button onClick={() => cancel.mutate({ sessionId, lastPromptId })}>Cancel</Button>
      </div>
    </Notice>
  );
}
