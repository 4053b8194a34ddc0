import type { LiveSession } from '@flybridge/client';
import type { MachineInfo } from '@flybridge/protocol';
import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { isViewer } from './credentials.ts';
import { MachineContext } from './machine-scope.ts';
import { useBridgeQuery } from './queries.ts';
import { useClient } from './use-client.ts';
import { useSelected } from './use-selected.ts';

const NONE: MachineInfo[] = [];

/** The other machines. There are none until the bridge has answered. */
export function useMachines(): MachineInfo[] {
  return useBridgeQuery('machines.list', { machine: undefined }, { enabled: !isViewer }).data ?? NONE;
}

export function awayNames(machines: readonly MachineInfo[]): string[] {
  return machines.flatMap(({ name, link }) => (link.name === 'online' ? [] : name));
}

/** The list stands in until the session has come. The name is still known once the session has left the list. */
export function useMachineOf(live: LiveSession): string | undefined {
  const listed = useSelected(useClient().sessions.all, (all) => all?.find(({ id }) => id === live.id)?.machine);
  const own = useSelected(live.state, () => live.machine);
  const [last, setLast] = useState<{ id: string; machine: string }>();
  if (listed && (last?.id !== live.id || last.machine !== listed)) setLast({ id: live.id, machine: listed });
  return listed ?? own ?? (last?.id === live.id ? last.machine : undefined);
}

/** All queries and commands inside it go to that machine. */
export function OnMachine({ name, children }: { name: string | undefined; children: ReactNode }): ReactElement {
  const info = useMachines().find((machine) => machine.name === name);
  const isAway = info !== undefined && info.link.name !== 'online';
  const clockAheadMs = info?.clockAheadMs ?? 0;
  const scope = useMemo(() => ({ machine: name, isAway, clockAheadMs }), [name, isAway, clockAheadMs]);
  return <MachineContext value={scope}>{children}</MachineContext>;
}
