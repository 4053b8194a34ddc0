import { notListeningText } from '@flybridge/protocol';
import { AppWindow, LoaderCircle, Play } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useAwaited } from '../../bridge/machine-scope.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useActions } from '../../workbench/actions.ts';
import type { LocalAddress } from '../../workbench/local-address.ts';
import { previewRequests } from '../../workbench/panel.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { AddressBar } from './AddressBar.tsx';
import { AppFrame } from './AppFrame.tsx';
import { readAddress } from './address.ts';
import { ErrorList } from './ErrorList.tsx';
import { FrameControls, PickHint } from './FrameControls.tsx';
import { PortList } from './PortList.tsx';
import { RunList } from './RunList.tsx';
import { type SessionApp, useApp } from './use-app.ts';
import { isRunning, type Run, useRuns } from './use-runs.ts';
import { useWidth, WidthSwitch } from './WidthSwitch.tsx';
import './preview.css';

/** The app that the session serves, and the commands that start it. */
export default function PreviewTab({ live, draftKey, visible }: TabProps): ReactElement {
  const sessionId = live.id;
  const app = useApp(sessionId, visible);
  const runs = useRuns(live, visible);
  const { link, ports = [] } = app;
  const online = useOnline();
  const [width, setWidth] = useWidth();
  const [showsCommands, setShowsCommands] = useState(false);
  const [problem, setProblem] = useState<string>();
  const adding = useBridgeCommand('ports.add');
  const removing = useBridgeCommand('ports.remove');

  // A link is the agent's text, so it adds no port. Only what the user types or confirms does.
  previewRequests.useTaker(
    (request) => request.sessionId === sessionId,
    ({ port, path }) => app.show({ port, path }),
  );
  const add = (address: LocalAddress): void =>
    adding.mutate(
      { sessionId, port: address.port },
      { onSuccess: () => app.show(address), onError: (error) => setProblem(error.message) },
    );
  const go = (typed: string): boolean => {
    const address = readAddress(typed, link?.port);
    setProblem(typeof address === 'string' ? address : undefined);
    if (typeof address === 'string') return false;
    if (ports.some(({ port }) => port === address.port)) app.show(address);
    else add(address);
    return true;
  };
  useActions(
    (visible && online ? (runs.all ?? []) : []).map(
      (run) => !isRunning(run) && { name: `Run ${run.name}`, icon: Play, run: () => runs.start(run) },
    ),
  );

  const portList = (
    <PortList
      ports={ports}
      shown={link?.port}
      onShow={(port) => app.show({ port, path: '/' })}
      onRemove={(port) => removing.mutate({ sessionId, port })}
    />
  );
  const shownProblem = problem ?? runs.problem;
  const dismiss = (): void => {
    setProblem(undefined);
    runs.dismissProblem();
  };
  return (
    <div className="preview-tab">
      <div className="panel-toolbar">
        {link ? (
          <>
            <FrameControls {...{ link, draftKey, visible }} onGo={go} onProblem={setProblem}>
              <WidthSwitch width={width} onChange={setWidth} />
            </FrameControls>
            <IconButton
              icon={Play}
              label="Commands and ports"
              aria-expanded={showsCommands}
              onClick={() => setShowsCommands(!showsCommands)}
            />
          </>
        ) : (
          <AddressBar address="" onGo={go} />
        )}
      </div>
      {shownProblem && <Notice tone="warning" alert title={shownProblem} onDismiss={dismiss} />}
      {link ? (
        <>
          {(showsCommands || ports.filter(({ isAgent }) => !isAgent).length > 1) && (
            <div className="preview-drawer">
              {portList}
              {showsCommands && <RunList runs={runs} />}
            </div>
          )}
          <div className="preview-body">
            <AppFrame link={link} title="Preview" width={width} />
            <PickHint link={link} />
          </div>
          <ErrorList link={link} draftKey={draftKey} />
        </>
      ) : (
        (app.ports || app.problem || !online) && (
          <div className="preview-start">
            <NoApp app={app} running={runs.all?.find(isRunning)} onAdd={add} />
            {portList}
            <RunList runs={runs} />
            {app.worktreePort !== null && (
              <p className="soft">
                In this worktree, <code>PORT</code> is {app.worktreePort}.
              </p>
            )}
          </div>
        )
      )}
    </div>
  );
}

interface NoAppProps {
  app: SessionApp;
  running: Run | undefined;
  onAdd(address: LocalAddress): void;
}

function NoApp({ app: { ports, wanted, problem }, running, onAdd }: NoAppProps): ReactElement {
  const awaited = useAwaited();
  const online = useOnline();
  const hasChoice = ports?.some(({ isAgent }) => !isAgent);
  const [title, text] = !online
    ? [`Waiting for ${awaited}`, 'The app will be shown when it is back.']
    : wanted?.isAsked
      ? [
          notListeningText(wanted.port),
          'The app is shown once one does. Another program’s port is shown only if you add it.',
        ]
      : hasChoice
        ? wanted
          ? [`The app on port ${wanted.port} has stopped`, 'It is shown again when it is back. Or choose another port.']
          : ['Choose a port', 'This session listens on several.']
        : problem
          ? [problem, 'Type the app’s port above.']
          : running
            ? [`${running.name} is running`, 'The app is shown once it listens on a port.']
            : ['No app is running', 'Start one here or in a shell, or ask the agent.'];
  return (
    <div className="panel-empty" role="status">
      {running && online && !hasChoice ? <LoaderCircle className="spin" /> : <AppWindow />}
      <strong>{title}</strong>
      <p>{text}</p>
      {online && wanted?.isAsked && (
        <Button onClick={() => onAdd({ port: wanted.port, path: wanted.path })}>Add port {wanted.port}</Button>
      )}
    </div>
  );
}
