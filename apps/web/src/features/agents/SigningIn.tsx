import type { Phase, SessionState } from '@flybridge/protocol';
import { type ReactElement, useMemo } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { InteractiveTerminal } from '../../viewers/terminal/InteractiveTerminal.tsx';
import { terminalInput, terminalStream } from '../../viewers/terminal/terminal-stream.ts';
import './agents.css';

export default function SigningIn({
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
