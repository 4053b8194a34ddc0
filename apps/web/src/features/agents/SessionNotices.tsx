import type { LiveSession } from '@flybridge/client';
import type { SessionState } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { lateAnswer } from '../../bridge/late-answer.ts';
import { useSession } from '../../bridge/live-hooks.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';

/** What the agent or the bridge wants the user to know, none of which is in the way of going on. */
export function SessionNotices({ live }: { live: LiveSession }): ReactElement | null {
  const session = useSession(live);
  const dismiss = useBridgeCommand('session.dismissNotice');
  const late = useSelected(lateAnswer, (answer) => answer?.sessionId === live.id && answer.reason);
  if (!session) return null;
  return (
    <>
      {session.notices.map(({ severity, title, description }) => (
        <Notice
          key={title}
          tone={severity}
          title={title}
          advice={description}
          folds={description !== undefined && severity !== 'error'}
          onDismiss={() => dismiss.mutate({ sessionId: live.id, title })}
        />
      ))}
      {late && (
        <Notice
          tone="warning"
          title={late}
          advice="Your answer was not used."
          onDismiss={() => lateAnswer.set(undefined)}
        />
      )}
      <TranscriptOffer session={session} />
    </>
  );
}

function TranscriptOffer({ session }: { session: SessionState }): ReactElement | null {
  const { id: sessionId, agentName, agentSessionId, phase, can, transcript } = session;
  const choose = useBridgeCommand('session.attachTranscript');
  const willLose = phase.name === 'stopped' && agentSessionId !== null && can?.restore === false;
  if (!willLose && (transcript === null || (phase.name !== 'idle' && phase.name !== 'stopped'))) return null;
  const attach = transcript === 'accepted';
  return (
    <Notice
      tone="info"
      title={`${agentName} ${can ? 'has lost its context, and ' : ''}does not remember this conversation.`}
      advice={attach && 'The transcript will go with your next message.'}
      onDismiss={willLose ? undefined : () => choose.mutate({ sessionId, attach: false })}
    >
      <div className="actions">
        <Button onClick={() => choose.mutate({ sessionId, attach: !attach })}>
          {attach ? 'Leave the transcript out' : 'Go on with the transcript attached'}
        </Button>
      </div>
    </Notice>
  );
}
