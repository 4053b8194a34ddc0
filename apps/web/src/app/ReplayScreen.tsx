import type { Playback, SessionStatus } from '@flybridge/protocol';
import { SquareX } from 'lucide-react';
import { type ReactElement, useEffect, useMemo } from 'react';
import { Link, useLocation } from 'wouter';
import { useSession } from '../bridge/live-hooks.ts';
import { useBridgeCommand, useBridgeQuery } from '../bridge/queries.ts';
import { useClient } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { Conversation } from '../features/conversation/Conversation.tsx';
import { PlanBar } from '../features/conversation/PlanBar.tsx';
import { FIND } from '../features/conversation/use-finding.ts';
import { UsageMeter } from '../features/options/UsageMeter.tsx';
import { ReplayBar } from '../features/replay/ReplayBar.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { StatusIcon } from '../ui/StatusIcon.tsx';
import { runAction, useActions } from '../workbench/actions.ts';
import { panel } from '../workbench/panel.ts';
import { useTabTitle } from '../workbench/tab.ts';
import { OpenQuestion } from './OpenQuestion.tsx';
import { preloadConversation } from './preload.ts';
import { Workbench } from './Workbench.tsx';

function describePlayback(playback: Playback | undefined): [SessionStatus, string] {
  if (!playback) return ['starting', 'Opening'];
  if (playback.playing) return ['working', 'Playing'];
  return playback.line === playback.lastLine ? ['idle', 'Finished'] : ['stopped', 'Paused'];
}

/** A recording, shown as its session was. */
export default function ReplayScreen({ replayId }: { replayId: string }): ReactElement {
  const replays = useBridgeQuery('replay.list', {}).data;
  if (replays?.some(({ id }) => id === replayId)) return <OpenReplay replayId={replayId} />;
  return (
    <div className="column lone-notice">
      <ConnectionNotice />
      {replays && (
        <Notice
          tone="warning"
          alert
          title="This replay is no longer open."
          advice={
            <>
              Drop its trace here to play it again, or <Link href="/">start a new session</Link>.
            </>
          }
        />
      )}
    </div>
  );
}

function OpenReplay({ replayId }: { replayId: string }): ReactElement {
  const client = useClient();
  const live = useMemo(() => client.session(replayId), [replayId, client]);
  useEffect(() => live.retain(), [live]);
  const session = useSession(live);
  const inspecting = useSelected(panel, ({ open }) => open);
  const [, navigate] = useLocation();
  const closing = useBridgeCommand('replay.close');
  const close = {
    name: 'Close the replay',
    icon: SquareX,
    run() {
      closing.mutate({ sessionId: replayId });
      navigate('/');
    },
  };
  const title = session?.title ?? 'Replay';
  useActions([close]);
  useTabTitle(title);
  preloadConversation();

  const [status, word] = describePlayback(session?.playback);
  const header = (
    <>
      <h1 className="clip">{title}</h1>
      <p className="screen-place clip">Replay{session && ` · ${session.agentName}`}</p>
      <p className="screen-status" role="status">
        <StatusIcon status={status} />
        {word}
      </p>
      <IconButton icon={FIND.icon} label={FIND.name} onClick={() => runAction(FIND)} />
      <IconButton icon={close.icon} label={close.name} onClick={close.run} />
    </>
  );
  return (
    <Workbench live={live} draftKey={replayId} active only="inspector" title="Replay" header={header}>
      <div className="screen-middle">
        <Conversation live={live} inspecting={inspecting} />
      </div>
      <div className="dock column">
        <ConnectionNotice />
        {session?.notices.map(({ severity, title, description }) => (
          <Notice key={title} tone={severity} title={title} advice={description} />
        ))}
        {session && <OpenQuestion session={session} />}
        <PlanBar live={live} />
        {session?.playback && (
          <ReplayBar sessionId={replayId} playback={session.playback} aside={<UsageMeter live={live} />} />
        )}
      </div>
    </Workbench>
  );
}
