import type { Failure, SessionState } from '@flybridge/protocol';
import { RotateCw } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useSession } from '../../bridge/live-hooks.ts';
import type { LiveSession } from '../../bridge/live-session.ts';
import { queryClient, useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Command } from '../../ui/Command.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { formatElapsed, useNow } from '../../ui/time.ts';

/** Agents end a cancelled turn within a second or two. One that takes this long may never. */
const STOP_GRACE_MS = 5_000;

/** What is wrong with a session's agent, if anything, and what can be done about it. */
export function AgentNotice({ live }: { live: LiveSession }): ReactNode {
  const session = useSession(live);
  if (!session) return null;
  const { phase } = session;
  if (phase.name === 'failed') return <Failed session={session} failure={phase.failure} />;
  if (phase.name === 'starting' && phase.log !== undefined)
    return <SlowStart session={session} since={phase.since} log={phase.log} />;
  if (phase.name === 'working' && phase.stoppingSince)
    return <SlowStop session={session} since={phase.stoppingSince} />;
  return null;
}

function RestartButton({
  sessionId,
  afresh = false,
  children,
}: {
  sessionId: string;
  afresh?: boolean;
  children: string;
}): ReactElement {
  const restart = useBridgeCommand('session.restart');
  const onClick = (): void => {
    restart.mutate({ sessionId, afresh });
    // The user may have installed it meanwhile.
    void queryClient.invalidateQueries({ queryKey: ['agents.list'] });
  };
  return (
    <Button disabled={restart.isPending} onClick={onClick}>
      {!afresh && <RotateCw />}
      {children}
    </Button>
  );
}

function Failed({ session, failure }: { session: SessionState; failure: Failure }): ReactElement {
  const { kind, message, advice, command, detail } = failure;
  return (
    <Notice tone="error" title={message} advice={advice}>
      {command && <Command line={command} />}
      {detail && <PlainText text={detail} fromEnd />}
      <div className="actions">
        <RestartButton sessionId={session.id}>
          {kind === 'missing-command' || kind === 'restore' ? 'Try again' : 'Restart'}
        </RestartButton>
        {kind === 'restore' && (
          <RestartButton sessionId={session.id} afresh>
            Start afresh
          </RestartButton>
        )}
        {session.heldPrompt !== null && (
          <span className="soft small">Your message is kept, and is sent once the agent has started.</span>
        )}
      </div>
    </Notice>
  );
}

function SlowStart({ session, since, log }: { session: SessionState; since: number; log: string }): ReactElement {
  const cancel = useBridgeCommand('session.cancel');
  const now = useNow(1_000);
  const advice = `A first start can be slow while it downloads. ${log ? 'This is its output so far.' : 'It has printed nothing so far.'}`;
  return (
    <Notice tone="busy" title={`${session.agentName} is still starting, and has not answered yet.`} advice={advice}>
      {log && <PlainText text={log} fromEnd />}
      <div className="actions">
        <Button onClick={() => cancel.mutate({ sessionId: session.id })}>Cancel</Button>
        <span className="soft small" aria-live="off">
          Waiting for {formatElapsed(now - since)}
        </span>
      </div>
    </Notice>
  );
}

function SlowStop({ session, since }: { session: SessionState; since: number }): ReactNode {
  if (useNow(1_000) - since < STOP_GRACE_MS) return null;
  return (
    <Notice
      tone="warning"
      title={`${session.agentName} has not stopped.`}
      advice="Restarting ends it and its commands. The conversation is kept."
    >
      <div className="actions">
        <RestartButton sessionId={session.id}>Restart</RestartButton>
      </div>
    </Notice>
  );
}
