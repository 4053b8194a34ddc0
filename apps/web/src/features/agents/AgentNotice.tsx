import type { LiveSession } from '@flybridge/client';
import type { Failure, Params, SessionState } from '@flybridge/protocol';
import { RotateCw } from 'lucide-react';
import { type ReactElement, type ReactNode, Suspense, useEffect, useState } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useSession } from '../../bridge/live-hooks.ts';
import { queryClient, useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Command } from '../../ui/Command.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { formatElapsed } from '../../ui/time.ts';
import { readableJson } from '../../viewers/tool-text.ts';
import { SignInMethods } from './SignIn.tsx';

const SigningIn = lazyPart(() => import('./SigningIn.tsx'));

/** Agents end a cancelled turn within a second or two. One that takes this long may never. */
const STOP_GRACE_MS = 5_000;

/** What is wrong with a session's agent, if anything, and what can be done about it. */
export function AgentNotice({ live, moveProject }: { live: LiveSession; moveProject: ReactNode }): ReactNode {
  const session = useSession(live);
  if (!session) return null;
  const { phase, heldPrompt, importing } = session;
  if (phase.name === 'failed') return <Failed session={session} failure={phase.failure} moveProject={moveProject} />;
  if (phase.name === 'signing-in')
    return (
      <Suspense>
        <SigningIn session={session} phase={phase} />
      </Suspense>
    );
  if (phase.name === 'starting' && phase.log !== undefined)
    return <SlowStart session={session} since={phase.since} log={phase.log} />;
  if (phase.name === 'working' && phase.stoppingSince) return <SlowStop key={phase.stoppingSince} session={session} />;
  if (phase.name !== 'stopped' || (heldPrompt === null && !importing)) return null;
  return (
    <Notice
      tone="warning"
      title={
        importing ? 'The history of this session has not been loaded.' : 'Your last message has not reached the agent.'
      }
    >
      <div className="actions">
        <RestartButton session={session}>{importing ? 'Load it' : 'Try again'}</RestartButton>
      </div>
    </Notice>
  );
}

interface RestartProps {
  session: SessionState;
  context?: Params<'session.restart'>['context'];
  children: string;
}

function RestartButton({
  session: { id: sessionId, lastPromptId },
  context = 'restore',
  children,
}: RestartProps): ReactElement {
  const restart = useBridgeCommand('session.restart');
  const onClick = (): void => {
    restart.mutate({ sessionId, lastPromptId, context });
    // The user may have installed it meanwhile.
    void queryClient.invalidateQueries({ queryKey: ['agents.list'] });
  };
  return (
    <>
      <Button disabled={restart.isPending} onClick={onClick}>
        {context === 'restore' && <RotateCw />}
        {children}
      </Button>
      {restart.error && <span className="problem">{restart.error.message}</span>}
    </>
  );
}

interface FailedProps {
  session: SessionState;
  failure: Failure;
  /** The way to choose a missing folder anew. */
  moveProject: ReactNode;
}

function Failed({ session, failure, moveProject }: FailedProps): ReactElement {
  const { kind, message, advice, command, detail } = failure;
  return (
    // Needing to sign in, or to install, is a step on the way and no fault.
    <Notice
      tone={kind === 'sign-in' || kind === 'missing-command' ? 'warning' : 'error'}
      alert
      title={message}
      advice={advice}
    >
      {command && <Command line={command} />}
      {detail && <PlainText text={readableJson(detail)} fromEnd />}
      {kind === 'sign-in' && <SignInMethods session={session} />}
      <div className="actions">
        {kind === 'missing-folder' && moveProject}
        <RestartButton session={session}>
          {kind === 'missing-command' || kind === 'missing-folder' || kind === 'restore' ? 'Try again' : 'Restart'}
        </RestartButton>
        {kind === 'restore' && (
          <>
            <RestartButton session={session} context="transcript">
              Go on with the transcript attached
            </RestartButton>
            <RestartButton session={session} context="none">
              Start afresh
            </RestartButton>
          </>
        )}
        {session.heldPrompt !== null && (
          <span className="soft small">Your message is kept, and is sent once the agent is ready.</span>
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
        <Button onClick={() => cancel.mutate({ sessionId: session.id, lastPromptId: session.lastPromptId })}>
          Cancel
        </Button>
        <span className="soft small" aria-live="off">
          Waiting for {formatElapsed(now - since)}
        </span>
      </div>
    </Notice>
  );
}

/** It counts from when this page learned of the Stop, since a remote bridge's clock may differ from ours. */
function SlowStop({ session }: { session: SessionState }): ReactNode {
  const [overdue, setOverdue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(true), STOP_GRACE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!overdue) return null;
  return (
    <Notice
      tone="warning"
      title={`${session.agentName} has not stopped.`}
      advice="Restarting ends it and its commands. The conversation is kept."
    >
      <div className="actions">
        <RestartButton session={session}>Restart</RestartButton>
      </div>
    </Notice>
  );
}
