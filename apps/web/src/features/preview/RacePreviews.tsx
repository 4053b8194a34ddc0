import type { LiveSession } from '@flybridge/client';
import { CircleStop, ExternalLink, Play, RotateCw } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { AppFrame } from './AppFrame.tsx';
import { PortList } from './PortList.tsx';
import { stateOf } from './RunList.tsx';
import { useApp } from './use-app.ts';
import { isRunning, useRuns } from './use-runs.ts';
import { useWidth, type Width, WidthSwitch } from './WidthSwitch.tsx';
import './preview.css';

interface Racer {
  live: LiveSession;
  name: string;
}

/** The racers' apps side by side. Until one runs, each takes a line. */
export function RacePreviews({ racers }: { racers: readonly Racer[] }): ReactElement {
  const [width, setWidth] = useWidth();
  return (
    <section className="race-previews" aria-label="Previews">
      <header>
        <h2>Previews</h2>
        <WidthSwitch width={width} onChange={setWidth} />
      </header>
      <div>
        {racers.map(({ live, name }) => (
          <RacerApp key={live.id} {...{ live, name, width }} />
        ))}
      </div>
    </section>
  );
}

function RacerApp({ live, name, width }: Racer & { width: Width }): ReactElement {
  const isLoaded = useSelected(live.state, ({ view }) => view !== undefined);
  const { link, ports = [], show } = useApp(live.id, isLoaded);
  const runs = useRuns(live, isLoaded);
  const online = useOnline();
  const [problem, setProblem] = useState<string>();
  const run = runs.all?.find(isRunning) ?? runs.all?.find(({ shell }) => shell) ?? runs.all?.[0];
  const shell = run?.shell;
  const apps = ports.filter(({ isAgent }) => !isAgent);
  const state = link ? `:${link.port}` : shell ? stateOf(shell.exit) : 'No app';
  return (
    <div className="racer-app">
      <div className="panel-toolbar">
        <p className="clip">
          {name} <span className="soft">{state}</span>
        </p>
        {link && (
          <>
            <IconButton
              icon={RotateCw}
              label={`Reload the app of ${name}`}
              disabled={!online}
              onClick={() => link.open()}
            />
            <IconButton
              icon={ExternalLink}
              label={`Open the app of ${name} in a tab`}
              disabled={!online}
              onClick={() => link.openInTab().catch((error: Error) => setProblem(error.message))}
            />
          </>
        )}
        {run && shell && isRunning(run) ? (
          <IconButton
            icon={CircleStop}
            label={`End ${run.name} for ${name}`}
            disabled={!online}
            onClick={() => runs.stop(shell)}
          />
        ) : (
          run &&
          !link && (
            <Button
              aria-label={`Run ${run.name} for ${name}`}
              title={run.script ?? run.command}
              disabled={!online || runs.isStarting}
              onClick={() => runs.start(run)}
            >
              <Play />
              <span className="clip">Run {run.name}</span>
            </Button>
          )
        )}
      </div>
      {(problem ?? runs.problem) && (
        <p className="problem" role="alert">
          {problem ?? runs.problem}
        </p>
      )}
      {apps.length > 1 && <PortList ports={apps} shown={link?.port} onShow={(port) => show({ port, path: '/' })} />}
      {link && <AppFrame link={link} title={`Preview of ${name}`} width={width} />}
    </div>
  );
}
