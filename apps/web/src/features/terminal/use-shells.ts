import { MAX_SHELL_SIZE, type ShellDisplay, type ShellInfo } from '@flybridge/protocol';
import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { terminalColours } from '../../viewers/terminal/xterm-look.ts';

/** A cell and the margins, roughly. A shell that starts at about its size draws its first prompt only once. */
const CELL_PX = { width: 7.5, height: 17 };
const MARGIN_PX = { width: 26, height: 12 };
/** As many as a user goes back and forth between. */
const REMEMBERED_CHOICES = 32;

/** The shells that were last chosen in this browser tab, the latest first. */
const choices = saved<string[]>('tab', 'shells');

export interface SessionShells {
  /** Undefined until the bridge has answered. */
  all: ShellInfo[] | undefined;
  current: ShellInfo | undefined;
  /** The first shell is not there yet, but on its way. */
  starting: boolean;
  /** There were shells when the connection dropped, and there are none now that it is back. */
  lost: boolean;
  problem: string | undefined;
  choose(id: string): void;
  open(onOpened: (id: string) => void): void;
  rerun(run: NonNullable<ShellInfo['run']>, onOpened: (id: string) => void): void;
  close(id: string): void;
  dismissProblem(): void;
}

interface Place {
  sessionId: string;
  folder: string;
  archived: boolean;
}

/** A session's shells. The first view of a session that has none opens one, of the size of `area`. */
export function useShells({ sessionId, folder, archived }: Place, area: RefObject<HTMLElement | null>): SessionShells {
  const list = useBridgeQuery('shell.list', { sessionId, folder }, { gcTime: 0 });
  const opening = useBridgeCommand('shell.open');
  const running = useBridgeCommand('run.start');
  const closing = useBridgeCommand('shell.close');
  const [chosen, setChosen] = useState(() => choices.get() ?? []);
  const all = list.data;

  const choose = (id: string): void => {
    const next = [id, ...chosen.filter((other) => other !== id)].slice(0, REMEMBERED_CHOICES);
    choices.set(next);
    setChosen(next);
  };
  const open = (unlessAny: boolean, onOpened?: (id: string) => void): void =>
    opening.mutate({ sessionId, unlessAny, display: displayIn(area.current) }, { onSuccess: onOpened });

  const looked = useRef(false);
  const onFirstList = useEffectEvent(() => {
    looked.current = true;
    if (all?.length === 0 && !archived) open(true);
  });
  useEffect(() => {
    if (all && !looked.current) onFirstList();
  }, [all]);

  const online = useOnline();
  // When the list that had shells at the connection's drop was fetched. A later one that has any clears it.
  const [cutOff, setCutOff] = useState<number>();
  if (all?.length && online && cutOff !== undefined && list.dataUpdatedAt > cutOff) setCutOff(undefined);
  if (all?.length && !online && cutOff === undefined) setCutOff(list.dataUpdatedAt);

  const awaitsList = opening.isSuccess && list.dataUpdatedAt < opening.submittedAt;
  const remembered = chosen.map((id) => all?.find((shell) => shell.id === id)).find(Boolean);
  return {
    all,
    current: remembered ?? all?.[0],
    starting: !list.error && (!looked.current || opening.isPending || awaitsList),
    lost: cutOff !== undefined && all?.length === 0,
    problem: (opening.error ?? running.error ?? closing.error ?? list.error)?.message,
    choose,
    open: (onOpened) => open(false, onOpened),
    rerun: (run, onSuccess) => running.mutate({ sessionId, ...run, display: displayIn(area.current) }, { onSuccess }),
    close(shellId) {
      opening.reset();
      closing.mutate({ shellId });
    },
    dismissProblem() {
      opening.reset();
      running.reset();
      closing.reset();
      if (list.error) void list.refetch();
    },
  };
}

function displayIn(area: HTMLElement | null): ShellDisplay {
  const cells = (length: number | undefined, side: 'width' | 'height', usual: number, most: number): number =>
    length ? Math.max(2, Math.min(most, Math.floor((length - MARGIN_PX[side]) / CELL_PX[side]))) : usual;
  return {
    columns: cells(area?.clientWidth, 'width', 80, MAX_SHELL_SIZE.columns),
    rows: cells(area?.clientHeight, 'height', 24, MAX_SHELL_SIZE.rows),
    colours: terminalColours(),
  };
}
