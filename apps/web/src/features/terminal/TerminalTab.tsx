import type { ShellInfo } from '@flybridge/protocol';
import { Accessibility, ArrowRight, Plus, Search, SquareTerminal, X } from 'lucide-react';
import { type ReactElement, type ReactNode, use, useCallback, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useAwaited } from '../../bridge/machine-scope.ts';
import { saved } from '../../bridge/saved.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { codeFontLoaded } from '../../ui/theme.ts';
import { useActions } from '../../workbench/actions.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { KEYS } from '../../workbench/keys.ts';
import { shellRequests } from '../../workbench/panel.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { QuoteButton } from './QuoteButton.tsx';
import { ShellPane } from './ShellPane.tsx';
import { ShellSwitcher } from './ShellSwitcher.tsx';
import type { ShellTerminal } from './shell-terminal.ts';
import { TerminalFind } from './TerminalFind.tsx';
import { usePendingFocus } from './use-pending-focus.ts';
import { useShells } from './use-shells.ts';
import './terminal-tab.css';

const font = codeFontLoaded();
/** xterm's mode for screen readers slows it down, so it is the user's choice. */
const screenReaderChoice = saved<boolean>('browser', 'terminal-screen-reader');

/** The user's own shells in the session's folder. */
export default function TerminalTab(props: TabProps): ReactNode {
  use(font);
  const folder = useSelected(props.live.state, ({ view }) => view?.session.folder);
  return folder !== undefined && <Shells {...props} folder={folder} />;
}

function Shells({ live, draftKey, visible, folder }: TabProps & { folder: string }): ReactElement {
  const newShell = useRef<HTMLButtonElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const archived = useSelected(live.state, ({ view }) => view?.session.archived ?? false);
  const shells = useShells({ sessionId: live.id, folder, archived }, area);
  const { all = [], current } = shells;
  const awaited = useAwaited();
  const online = useOnline();
  const [terminal, setTerminal] = useState<ShellTerminal>();
  const [finding, setFinding] = useState(0);
  const [toRemove, setToRemove] = useState<ShellInfo>();
  const [screenReader, setScreenReader] = useState(screenReaderChoice.get() ?? false);
  const focus = usePendingFocus(all);

  // A search belongs to the screen that it was made in.
  const onTerminal = useCallback((shown: ShellTerminal | undefined) => {
    setTerminal(shown);
    setFinding(0);
  }, []);

  const choose = (id: string): void => {
    shells.choose(id);
    focus.request({ opened: id });
  };
  shellRequests.useTaker((id) => all.some((shell) => shell.id === id), choose);
  const open = (): void => shells.open(choose);
  const close = ({ id }: ShellInfo): void => {
    shells.close(id);
    setToRemove(undefined);
    if (all.length > 1) focus.request({ closed: id });
    else newShell.current?.focus();
  };
  const askToClose = (shell: ShellInfo): void =>
    shell.busy || (shell.run && !shell.exit) ? setToRemove(shell) : close(shell);
  const replace = ({ id, run }: ShellInfo): void => {
    if (run) {
      shells.rerun(run, choose);
    } else {
      shells.close(id);
      open();
    }
  };
  const leave = (): void => {
    document.getElementById('tab-terminal')?.focus();
    // It stays there while the panel covers the composer.
    focusComposer();
  };
  const find = {
    name: 'Find in the terminal',
    icon: Search,
    shortcut: KEYS.terminalFind,
    run: () => setFinding(finding + 1),
  };
  const next = current && all[(all.indexOf(current) + 1) % all.length];
  useActions(
    visible
      ? [
          online && { name: 'New shell', icon: Plus, run: open },
          next && next !== current && { name: 'Next shell', icon: ArrowRight, run: () => choose(next.id) },
          online &&
            current && { name: 'Close the shell', subject: current.id, icon: X, run: () => askToClose(current) },
          terminal && find,
          {
            name: `Turn the terminal's screen reader mode ${screenReader ? 'off' : 'on'}`,
            icon: Accessibility,
            run() {
              screenReaderChoice.set(!screenReader);
              setScreenReader(!screenReader);
            },
          },
        ]
      : [],
  );

  return (
    <div className="terminal-tab">
      {terminal && finding > 0 && (
        <TerminalFind
          terminal={terminal}
          asked={finding}
          onClose={() => {
            setFinding(0);
            terminal.xterm.focus();
          }}
        />
      )}
      <div className="panel-toolbar">
        <ShellSwitcher shells={all} currentId={current?.id} onChoose={choose} onClose={askToClose} />
        <IconButton ref={newShell} icon={Plus} label="New shell" disabled={!online} onClick={open} />
        <span className="shell-hint keys">
          <span>{KEYS.composer.label} to leave</span>
        </span>
        {terminal && (
          <>
            <QuoteButton terminal={terminal} draftKey={draftKey} />
            <IconButton
              icon={find.icon}
              label={find.name}
              title={`${find.name} (${KEYS.terminalFind.label})`}
              aria-keyshortcuts={KEYS.terminalFind.aria}
              onClick={find.run}
            />
          </>
        )}
      </div>
      <div className="shell-area" ref={area}>
        {all.map((shell) => (
          <ShellPane
            key={shell.id}
            {...{ shell, screenReader, onTerminal }}
            shown={visible && shell === current}
            wantsFocus={focus.isDue}
            onFocused={focus.forget}
            onLeave={leave}
            onReplace={() => replace(shell)}
          />
        ))}
        {all.length === 0 && !(shells.starting && online) && (
          <div className="panel-empty">
            <SquareTerminal />
            <strong>
              {shells.lost ? 'Your shells have ended' : shells.all ? 'No shell is open' : `Waiting for ${awaited}`}
            </strong>
            <p>
              {shells.lost
                ? 'They were gone when the connection came back. A restart of the bridge ends every shell, with all that runs in it.'
                : 'A shell starts in this session’s folder, and keeps running when you close the page.'}
            </p>
            <Button disabled={!online} onClick={open}>
              Open a shell
            </Button>
          </div>
        )}
        {shells.problem && (
          <div className="shell-overlay">
            <Notice tone="error" title={shells.problem} onDismiss={shells.dismissProblem} />
          </div>
        )}
      </div>
      {toRemove && (
        <Confirm
          title={`Close shell ${toRemove.number}?`}
          action="Close the shell"
          onConfirm={() => close(toRemove)}
          onClose={() => setToRemove(undefined)}
        >
          {toRemove.run?.name ?? toRemove.program} is still running in it, and will be ended.
        </Confirm>
      )}
    </div>
  );
}
