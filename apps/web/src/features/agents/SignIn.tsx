import type { SessionState } from '@flybridge/protocol';
import { KeyRound, SquareTerminal } from 'lucide-react';
import type { ReactElement } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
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
