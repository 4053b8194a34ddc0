import type { LiveSession } from '@flybridge/client';
import type { ReactElement } from 'react';
import { Redirect } from 'wouter';
import { useOnline, useSession } from '../bridge/live-hooks.ts';
import { useWhenBack } from '../bridge/machine-scope.ts';
import { OnMachine, useMachineOf } from '../bridge/machines.tsx';
import { useSessionList } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { Composer } from '../features/composer/Composer.tsx';
import { OptionBar } from '../features/options/OptionBar.tsx';
import { UsageMeter } from '../features/options/UsageMeter.tsx';
import { DeletedSession } from '../features/sessions/DeletedSession.tsx';
import { useDeletedElsewhere } from '../features/sessions/use-deleted.ts';
import { useMarkRead } from '../features/sessions/use-inbox.ts';
import { newSessionPath } from '../workbench/new-session-path.ts';
import { preloadConversation } from './preload.ts';
import { ScreenFrame } from './ScreenFrame.tsx';

export function SessionScreen({ live }: { live: LiveSession }): ReactElement {
  const machine = useMachineOf(live);
  if (useDeletedElsewhere(live.id)) return <DeletedSession sessionId={live.id} machine={machine} />;
  return (
    <OnMachine name={machine}>
      <OpenSession live={live} />
    </OnMachine>
  );
}

function OpenSession({ live }: { live: LiveSession }): ReactElement {
  const session = useSession(live);
  const listed = useSessionList()?.find(({ id }) => id === live.id);
  // The list stands in until the session has come, which offline is not soon.
  const known = session ?? listed;
  const online = useOnline();
  const whenBack = useWhenBack();
  useMarkRead(live);
  preloadConversation();
  const abandoned = useSelected(live.state, (state) => state.abandoned);
  if (abandoned) {
    const { agentId: agent, machine, folder, worktree } = abandoned;
    return <Redirect to={newSessionPath({ machine, agent, folder, where: worktree && 'worktree' })} replace />;
  }
  const empty = !session && !online && <p className="screen-absent soft">The conversation will be shown {whenBack}.</p>;
  return (
    <ScreenFrame
      live={live}
      draftKey={live.id}
      title={known?.title ?? 'Session'}
      place={known}
      listedStatus={listed?.status}
      empty={empty}
    >
      <Composer live={live} draftKey={live.id} placeholder="Reply…" aside={<UsageMeter live={live} />}>
        <OptionBar live={live} />
      </Composer>
    </ScreenFrame>
  );
}
