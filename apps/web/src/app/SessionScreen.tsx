import type { LiveSession } from '@flybridge/client';
import type { ReactElement } from 'react';
import { Redirect } from 'wouter';
import { useOnline, useSession } from '../bridge/live-hooks.ts';
import { useSessionList } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { Composer } from '../features/composer/Composer.tsx';
import { OptionBar } from '../features/options/OptionBar.tsx';
import { UsageMeter } from '../features/options/UsageMeter.tsx';
import { DeletedSession } from '../features/sessions/DeletedSession.tsx';
import { useDeletedElsewhere } from '../features/sessions/use-deleted.ts';
import { useMarkRead } from '../features/sessions/use-inbox.ts';
import { preloadConversation } from './preload.ts';
import { ScreenFrame } from './ScreenFrame.tsx';

export function SessionScreen({ live }: { live: LiveSession }): ReactElement {
  return useDeletedElsewhere(live.id) ? <DeletedSession sessionId={live.id} /> : <OpenSession live={live} />;
}

function OpenSession({ live }: { live: LiveSession }): ReactElement {
  const session = useSession(live);
  const listed = useSessionList()?.find(({ id }) => id === live.id);
  // The list stands in until the session has come, which offline is not soon.
  const known = session ?? listed;
  const online = useOnline();
  useMarkRead(live);
  preloadConversation();
  const abandoned = useSelected(live.state, (state) => state.abandoned);
  if (abandoned) {
    const { agentId: agent, folder, worktree } = abandoned;
    return (
      <Redirect to={`/?${new URLSearchParams({ agent, folder, ...(worktree && { where: 'worktree' }) })}`} replace />
    );
  }
  const empty = !session && !online && (
    <p className="screen-absent soft">The conversation will be shown when the bridge is back.</p>
  );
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
