import type { ExitStatus, ShellInfo } from '@flybridge/protocol';
import { Scaling, WifiOff } from 'lucide-react';
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useTouch } from '../../ui/use-media.ts';
import { ShellTerminal } from './shell-terminal.ts';
import { TouchInput } from './TouchInput.tsx';

interface ShellPaneProps {
  shell: ShellInfo;
  shown: boolean;
  screenReader: boolean;
  /** It takes the focus as soon as it can, and then calls `onFocused`. */
  wantsFocus: boolean;
  onFocused(): void;
  /** While it is shown. It must keep its identity. */
  onTerminal(terminal: ShellTerminal | undefined): void;
  onLeave(): void;
  onReplace(): void;
}

/** One shell. Once it has been shown it stays behind the others, and keeps its scroll position and selection. */
export function ShellPane(props: ShellPaneProps): ReactElement {
  const socket = useSocket();
  const { shell, shown, screenReader, wantsFocus, onFocused, onTerminal, onLeave, onReplace } = props;
  const host = useRef<HTMLDivElement>(null);
  const replace = useRef<HTMLButtonElement>(null);
  const [terminal, setTerminal] = useState<ShellTerminal>();
  const [seen, setSeen] = useState(shown);
  if (shown && !seen) setSeen(true);
  const online = useOnline();
  const machine = useMachineName();
  const touch = useTouch();
  const exited = shell.exit !== null;

  const leave = useEffectEvent(onLeave);
  useEffect(() => {
    if (!seen || !host.current) return;
    const mounted = new AbortController();
    setTerminal(new ShellTerminal(socket, host.current, { shellId: shell.id, machine }, () => leave(), mounted.signal));
    return () => mounted.abort();
  }, [seen, shell.id, machine, socket]);

  useEffect(() => {
    if (!terminal || !shown) return;
    terminal.claim();
    onTerminal(terminal);
    return () => onTerminal(undefined);
  }, [terminal, shown, onTerminal]);

  useEffect(() => {
    if (!terminal) return;
    Object.assign(terminal.xterm.options, { screenReaderMode: screenReader, disableStdin: exited });
    // A tap must not raise the keyboard for xterm's own field. One that is plugged in still works.
    terminal.xterm.textarea?.setAttribute('inputmode', touch ? 'none' : 'text');
  }, [terminal, screenReader, exited, touch]);

  useEffect(() => {
    if (!terminal || !shown || !wantsFocus) return;
    (replace.current ?? terminal.xterm).focus();
    onFocused();
  }, [terminal, shown, wantsFocus, onFocused]);

  useEffect(() => {
    if (exited && host.current?.contains(document.activeElement)) replace.current?.focus();
  }, [exited]);

  return (
    <section className="shell-pane" aria-label={`Shell ${shell.number}`} hidden={!shown}>
      <div className="shell-screen">
        <div className="shell-host" ref={host} data-stale={!online || undefined} />
        {terminal && <Remarks terminal={terminal} online={online} />}
      </div>
      {shell.exit ? (
        <div className="shell-exit">
          <p role="status">{describeExit(shell.run ? 'The command' : 'The shell', shell.exit)}</p>
          <Button ref={replace} onClick={onReplace}>
            {shell.run ? 'Run it again' : 'Start a new shell'}
          </Button>
        </div>
      ) : (
        touch && terminal && <TouchInput xterm={terminal.xterm} online={online} />
      )}
    </section>
  );
}

/** They lie over the screen, since taking rows from it would resize the shell. */
function Remarks({ terminal, online }: { terminal: ShellTerminal; online: boolean }): ReactElement {
  const sizedElsewhere = useSelected(terminal.state, (state) => state.sizedElsewhere);
  const problem = useSelected(terminal.state, (state) => state.problem);
  return (
    <div className="shell-remarks">
      {problem && <Notice tone="error" title={problem} onDismiss={() => terminal.dismissProblem()} />}
      {!online && (
        <p className="shell-offline" role="status">
          <WifiOff />
          Reconnecting. Keys are not sent meanwhile.
        </p>
      )}
      {online && sizedElsewhere && (
        <Button
          className="shell-refit"
          title="Its size follows the window that was used last"
          onClick={() => terminal.claim()}
        >
          <Scaling />
          Fit to this window
        </Button>
      )}
    </div>
  );
}

function describeExit(subject: string, { exitCode, signal }: ExitStatus): string {
  if (signal) return `${subject} was ended by ${signal}.`;
  return exitCode ? `${subject} exited with code ${exitCode}.` : `${subject} has exited.`;
}
