import type { LiveSession } from '@flybridge/client';
import type { SessionStatus } from '@flybridge/protocol';
import { type EntryId, isBusy, projectOf, type SessionSummary } from '@flybridge/protocol';
import { ArrowRightLeft, Server, Share2 } from 'lucide-react';
import { type ReactElement, type ReactNode, Suspense, useEffect, useState } from 'react';
import { lazyPart, NotLoaded } from '../bridge/lazy-part.tsx';
import { useSession, useStatus } from '../bridge/live-hooks.ts';
import { useMachineName } from '../bridge/machine-scope.ts';
import { useBridgeQuery } from '../bridge/queries.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { AgentNotice } from '../features/agents/AgentNotice.tsx';
import { SessionNotices } from '../features/agents/SessionNotices.tsx';
import { SignInMethods } from '../features/agents/SignIn.tsx';
import { ChangesBar } from '../features/changes/ChangesBar.tsx';
import { PromptQueue } from '../features/composer/PromptQueue.tsx';
import { TaskBar } from '../features/composer/TaskBar.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { ConversationOnDemand } from '../features/conversation/ConversationOnDemand.tsx';
import { PlanBar } from '../features/conversation/PlanBar.tsx';
import { FIND } from '../features/conversation/use-finding.ts';
import { SessionMenu } from '../features/sessions/SessionMenu.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { fromHome } from '../ui/paths.ts';
import { useNarrow } from '../ui/use-media.ts';
import { renderer } from '../viewers/markdown/lex.ts';
import { runAction } from '../workbench/actions.ts';
import { panel, panelIsSheet } from '../workbench/panel.ts';
import { useTabTitle } from '../workbench/tab.ts';
import { ADD_CHECK } from '../workbench/task-form.ts';
import { OpenQuestion } from './OpenQuestion.tsx';
import { ScreenStatus } from './ScreenStatus.tsx';
import { Workbench } from './Workbench.tsx';

const BackgroundList = lazyPart(() => import('../features/background/BackgroundList.tsx'));
const BranchButtons = lazyPart(() => import('./BranchButtons.tsx'));
const MoveProject = lazyPart(() => import('../features/folders/MoveProject.tsx'));
const ShareDialog = lazyPart(() => import('../features/access/ShareDialog.tsx'));
const BranchDialog = lazyPart(() => import('../features/rewind/BranchDialog.tsx'));

interface ScreenFrameProps {
  live: LiveSession;
  /** The name under which its composer's text is kept. */
  draftKey: string;
  /** False while the session must not be started. */
  active?: boolean;
  title: string;
  place: Pick<SessionSummary, 'folder' | 'scratch' | 'worktree'> | undefined;
  /** What the list says, for as long as the session itself has not come. */
  listedStatus?: SessionStatus;
  /** Shown while the session has no entries. */
  empty?: ReactNode;
  /** The composer, and anything that belongs directly above it. */
  children: ReactNode;
}

/** A session on screen: its header, its conversation, and all that docks below. */
export function ScreenFrame({
  live,
  draftKey,
  active = true,
  title,
  place,
  listedStatus,
  empty,
  children,
}: ScreenFrameProps): ReactElement {
  const liveStatus = useStatus(live);
  const session = useSession(live);
  const isEmpty = useSelected(live.state, ({ view, unsent }) => !view?.entries.length && !unsent);
  // Some agents print a banner as soon as their session is open.
  const hasOnlyBanner = useSelected(
    live.state,
    ({ view, unsent }) =>
      !isEmpty && !unsent && view?.session.draft && view.entries.every(({ kind }) => kind === 'message'),
  );
  const error = useSelected(live.state, (state) => state.error);
  const status = session || error ? liveStatus : (listedStatus ?? liveStatus);
  const machine = useMachineName();
  const home = useBridgeQuery('bridge.info', {}).data?.home;
  useEffect(() => (active ? live.retain() : undefined), [live, active]);
  useTabTitle(title);
  const lacksRenderer = useSelected(renderer.failed, Boolean);
  const isNarrow = useNarrow();
  const [sharing, setSharing] = useState(false);
  const [branchFrom, setBranchFrom] = useState<EntryId | null>();

  // A sheet covers the conversation, so there it is enough that the Inspector was the last tab shown.
  const inspecting = useSelected(panel, ({ open, tab }) => tab === 'inspector' && (open || panelIsSheet.matches));
  const header = (
    <>
      <h1 className="clip" dir="auto">
        {title}
      </h1>
      {session && !session.draft && <p className="screen-agent clip">{session.agentName}</p>}
      {machine && (
        <p className="screen-machine" title={`On the machine ${machine}`}>
          <Server />
          <span className="clip">{machine}</span>
        </p>
      )}
      {place && (
        <p className="screen-place clip" title={place.scratch ? undefined : projectOf(place)}>
          {place.scratch ? 'Scratch copy of a sample project' : fromHome(home, projectOf(place))}
        </p>
      )}
      <Suspense>{session && !session.draft && <BranchButtons session={session} />}</Suspense>
      <ScreenStatus status={status} session={session} hidden={!active} />
      {!isEmpty && <IconButton icon={FIND.icon} label={FIND.name} onClick={() => runAction(FIND)} />}
      {session && (
        <SessionMenu
          session={session}
          borrowed={[isNarrow && !session.draft && ADD_CHECK]}
          more={[
            !session.draft && { name: 'Share a read-only link', icon: Share2, run: () => setSharing(true) },
            !session.draft &&
              !isBusy(session) && {
                name: 'Hand over to another agent',
                icon: ArrowRightLeft,
                run: () => setBranchFrom(null),
              },
          ]}
          renderSignIn={(onChosen) => <SignInMethods session={session} onChosen={onChosen} />}
        />
      )}
    </>
  );

  return (
    <Workbench live={live} draftKey={draftKey} active={active} title={title} header={header}>
      <div className="screen-middle" data-banner={hasOnlyBanner || undefined}>
        <ConversationOnDemand key={live.id} live={live} onEditFrom={setBranchFrom} inspecting={inspecting} />
        <Suspense>
          {session && branchFrom !== undefined && (
            <BranchDialog session={session} entryId={branchFrom} onClose={() => setBranchFrom(undefined)} />
          )}
        </Suspense>
        <Suspense>{sharing && <ShareDialog sessionId={live.id} onClose={() => setSharing(false)} />}</Suspense>
        {(isEmpty || hasOnlyBanner) && empty}
      </div>
      <div className="dock column">
        <ConnectionNotice storageTold={session?.phase.name === 'failed' && session.phase.failure.kind === 'storage'} />
        {error && (
          <Notice
            tone="error"
            title={error}
            advice="Pick a session from the list, or start a new one with another agent or folder."
          />
        )}
        {lacksRenderer && <NotLoaded />}
        <SessionNotices live={live} />
        <AgentNotice
          live={live}
          moveProject={
            session &&
            !session.draft && (
              <Suspense>
                <MoveProject session={session} />
              </Suspense>
            )
          }
        />
        {session && <OpenQuestion session={session} live={live} />}
        <PlanBar live={live} />
        <ChangesBar live={live} />
        <Suspense>
          {session && (session.background.length > 0 || session.wakeAt !== null) && (
            <BackgroundList live={live} session={session} />
          )}
        </Suspense>
        {session && <TaskBar task={session.task} />}
        <PromptQueue key={live.id} live={live} />
        {children}
      </div>
    </Workbench>
  );
}
