import type { LiveSession } from '@flybridge/client';
import { type ReactElement, Suspense, useMemo, useState } from 'react';
import { Redirect, Route, Switch, useLocation, useSearchParams } from 'wouter';
import { isViewer } from '../bridge/credentials.ts';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { useClient, useSocket } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { useShownSessions } from '../workbench/shown-sessions.ts';
import { Crashed } from './Crashed.tsx';
import { NewSessionScreen } from './NewSessionScreen.tsx';
import { SessionScreen } from './SessionScreen.tsx';
import { Shell } from './Shell.tsx';
import './app.css';

const SignIn = lazyPart(() => import('../features/connection/SignIn.tsx'));
const SharedScreen = lazyPart(() => import('./SharedScreen.tsx'));
const ReplayScreen = lazyPart(() => import('./ReplayScreen.tsx'));
const SettingsScreen = lazyPart(() => import('./SettingsScreen.tsx'));
const RaceScreen = lazyPart(() => import('./RaceScreen.tsx'));
const SideBySide = lazyPart(() => import('./SideBySide.tsx'));
const OverviewScreen = lazyPart(() => import('./OverviewScreen.tsx'));
const SchedulesScreen = lazyPart(() => import('./SchedulesScreen.tsx'));
const UsageScreen = lazyPart(() => import('./UsageScreen.tsx'));

export function App(): ReactElement {
  const socket = useSocket();
  const connection = useSelected(socket.connection, (value) => value);
  if (!isViewer && connection.state !== 'signed-out') return <Routes />;
  return (
    <Crashed>
      <Suspense>
        {!isViewer && connection.state === 'signed-out' ? <SignIn {...connection} /> : <SharedScreen />}
      </Suspense>
    </Crashed>
  );
}

function Routes(): ReactElement {
  const client = useClient();
  const { ids } = useShownSessions();
  const sessionId = ids.length === 1 ? ids[0] : undefined;
  // The link that `flybridge replay` prints.
  const linkedReplay = useSearchParams()[0].get('replay');
  const [path, navigate] = useLocation();
  // A draft gets its own URL with its first prompt, and is the same live session there.
  const [begun, setBegun] = useState<LiveSession>();
  const live = useMemo(
    () => (!sessionId ? undefined : begun?.id === sessionId ? begun : client.session(sessionId)),
    [sessionId, begun, client],
  );
  const onBegun = (draft: LiveSession): void => {
    setBegun(draft);
    navigate(`/sessions/${draft.id}`);
  };
  return (
    <Shell>
      {/* One pane stays as it is while the other changes. */}
      <Crashed key={ids.length > 1 ? 'panes' : path.replace(/^\/settings\/.*/, '/settings')}>
        <Suspense>
          <Switch>
            <Route path="/sessions/:id">{live && <SessionScreen live={live} />}</Route>
            <Route path="/sessions/:id/beside/:other">{live ? <SessionScreen live={live} /> : <SideBySide />}</Route>
            <Route path="/overview">
              <OverviewScreen />
            </Route>
            <Route path="/schedules">
              <SchedulesScreen />
            </Route>
            <Route path="/usage">
              <UsageScreen />
            </Route>
            <Route path="/races/:id">{({ id }) => <RaceScreen raceId={id} />}</Route>
            <Route path="/replays/:id">{({ id }) => <ReplayScreen replayId={id} />}</Route>
            <Route path="/settings/:page?">{({ page }) => <SettingsScreen page={page} />}</Route>
            <Route>
              {linkedReplay ? (
                <Redirect to={`/replays/${encodeURIComponent(linkedReplay)}`} replace />
              ) : (
                <NewSessionScreen onBegun={onBegun} />
              )}
            </Route>
          </Switch>
        </Suspense>
      </Crashed>
    </Shell>
  );
}
