import type { ExitStatus } from '@flybridge/protocol';
import { CircleStop, Play, RotateCw, SquareTerminal } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { showShell } from '../../workbench/panel.ts';
import { isRunning, type Run, type SessionRuns } from './use-runs.ts';

/** The rest is a click away. */
const SHOWN_AT_FIRST = 5;
/** A typed command is its own name, as far as a name has room. */
const MAX_NAME_CHARACTERS = 200;

/** The project's commands, each with its state, and a field for any other. */
export function RunList({ runs }: { runs: SessionRuns }): ReactElement {
  const online = useOnline();
  const [showsAll, setShowsAll] = useState(false);
  const [typed, setTyped] = useState('');
  const { all = [] } = runs;
  const shown = all.filter(({ shell }, at) => showsAll || shell || at < SHOWN_AT_FIRST);
  const runTyped = (event: FormEvent): void => {
    event.preventDefault();
    runs.start({ name: typed.trim().slice(0, MAX_NAME_CHARACTERS), command: typed });
  };
  return (
    <section className="run-list" aria-label="Commands">
      {shown.length > 0 && (
        <ul>
          {shown.map((run) => (
            <RunRow key={run.name} {...{ run, runs }} disabled={!online} />
          ))}
        </ul>
      )}
      {shown.length < all.length && (
        <Button look="quiet" onClick={() => setShowsAll(true)}>
          Show {all.length - shown.length} more
        </Button>
      )}
      {runs.notes.map((note) => (
        <p key={note} className="soft wraps">
          {note}
        </p>
      ))}
      <form onSubmit={runTyped}>
        <input
          className="field"
          aria-label="Command to run"
          placeholder={all.length > 0 ? 'Another command' : 'A command, such as npm run dev'}
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button type="submit" disabled={!online || !typed.trim()}>
          Start
        </Button>
      </form>
    </section>
  );
}

function RunRow({ run, runs, disabled }: { run: Run; runs: SessionRuns; disabled: boolean }): ReactElement {
  const { name, command, script, source, shell } = run;
  const running = isRunning(run);
  const detail = script ? `${command} · ${script}` : command;
  return (
    <li>
      <div title={source ? `${detail}\nFrom ${source === 'config' ? 'the config file' : source}` : detail}>
        <p>
          <strong className="clip">{name}</strong>
          <span
            className="run-state"
            role="status"
            data-state={running ? 'running' : shell?.exit?.exitCode === 0 ? 'done' : 'failed'}
          >
            {shell && stateOf(shell.exit)}
          </span>
        </p>
        {detail !== name && <code className="clip">{detail}</code>}
      </div>
      {shell && (
        <IconButton icon={SquareTerminal} label={`Show the output of ${name}`} onClick={() => showShell(shell.id)} />
      )}
      {running && (
        <IconButton
          icon={RotateCw}
          label={`Restart ${name}`}
          disabled={disabled}
          onClick={() => runs.start(run, true)}
        />
      )}
      <Button
        aria-label={`${running ? 'End' : 'Run'} ${name}`}
        disabled={disabled}
        // The second click of a double click would end what the first has started.
        onClick={({ detail: clicks }) => clicks < 2 && (running && shell ? runs.stop(shell) : runs.start(run))}
      >
        {running ? <CircleStop /> : <Play />}
        {running ? 'End' : 'Run'}
      </Button>
    </li>
  );
}

export function stateOf(exit: ExitStatus | null): string {
  if (!exit) return 'Running';
  if (exit.signal) return `Ended by ${exit.signal}`;
  return exit.exitCode === 0 ? 'Finished' : `Failed with code ${exit.exitCode}`;
}
