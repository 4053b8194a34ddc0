import type { LiveSession } from '@flybridge/client';
import type { RunCommand, ShellInfo } from '@flybridge/protocol';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { terminalColours } from '../../viewers/terminal/xterm-look.ts';

/** Until a page shows its terminal. */
const SIZE = { columns: 80, rows: 24 };
/** A project's files can change at any time, and reading them costs little. */
const POLL_MS = 5_000;

export interface Run extends RunCommand {
  /** Its terminal, once it has been started. */
  shell?: ShellInfo;
}

export interface SessionRuns {
  /** Undefined until the bridge has answered. */
  all: Run[] | undefined;
  notes: string[];
  problem: string | undefined;
  isStarting: boolean;
  start(run: Pick<RunCommand, 'name' | 'command'>, restart?: boolean): void;
  stop(shell: ShellInfo): void;
  dismissProblem(): void;
}

export function isRunning({ shell }: Run): boolean {
  return shell !== undefined && shell.exit === null;
}

/** The commands that a session's project offers, with those that have been started. */
export function useRuns(live: LiveSession, inView: boolean): SessionRuns {
  const sessionId = live.id;
  const folder = useSelected(live.state, ({ view }) => view?.session.folder);
  const enabled = inView && folder !== undefined;
  const offered = useBridgeQuery('run.list', { sessionId }, { enabled, staleTime: 0, refetchInterval: POLL_MS });
  const shells = useBridgeQuery('shell.list', { sessionId, folder: folder ?? '' }, { enabled, gcTime: 0 }).data ?? [];
  const starting = useBridgeCommand('run.start');
  const stopping = useBridgeCommand('shell.close');
  const commands = offered.data?.commands;
  const others = shells.flatMap((shell) =>
    shell.run && !commands?.some(({ name }) => name === shell.run?.name) ? { ...shell.run, source: '', shell } : [],
  );
  return {
    all: commands && [
      ...commands.map((one) => ({ ...one, shell: shells.find(({ run }) => run?.name === one.name) })),
      ...others,
    ],
    notes: offered.data?.problems ?? [],
    problem: (starting.error ?? stopping.error)?.message,
    isStarting: starting.isPending,
    start: ({ name, command }, restart) =>
      starting.mutate({ sessionId, name, command, restart, display: { ...SIZE, colours: terminalColours() } }),
    stop: ({ id }) => stopping.mutate({ shellId: id }),
    dismissProblem() {
      starting.reset();
      stopping.reset();
    },
  };
}
