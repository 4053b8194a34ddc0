import type { LiveSession, LiveState } from '@flybridge/client';
import {
  type Entry,
  type EntryId,
  isBusy,
  positionOf,
  type SessionState,
  type SessionStatus,
  statusOf,
} from '@flybridge/protocol';
import { use } from 'react';
import { MachineContext } from './machine-scope.ts';
import { useSocket } from './use-client.ts';
import { useSelected } from './use-selected.ts';

export function entryIn({ view }: LiveState, id: EntryId): Entry | undefined {
  const entry = view?.entries[positionOf(view.entries, id)];
  return entry?.id === id ? entry : undefined;
}

export function useEntry(live: LiveSession, id: EntryId): Entry | undefined {
  return useSelected(live.state, (state) => entryIn(state, id));
}

export function useSession(live: LiveSession): SessionState | undefined {
  return useSelected(live.state, (state) => state.view?.session);
}

/** The status as the user experiences it: a prompt that is on its way already counts as work. */
export function useStatus(live: LiveSession): SessionStatus {
  return useSelected(live.state, ({ view, error, unsent }) => {
    if (!view) return error ? 'failed' : 'starting';
    const status = statusOf(view.session);
    return unsent && status !== 'starting' && status !== 'waiting' ? 'working' : status;
  });
}

/** Whether there is a turn, or a prompt that waits to become one. */
export function useBusy(live: LiveSession): boolean {
  return useSelected(live.state, ({ view, unsent }) => unsent !== undefined || (view ? isBusy(view.session) : false));
}

/** Whether a turn runs that the agent lets the user add to. */
export function useCanSteer(live: LiveSession): boolean {
  return useSelected(live.state, ({ view }) => {
    const { phase, can } = view?.session ?? {};
    return Boolean(can?.steer) && phase?.name === 'working' && phase.stoppingSince === undefined;
  });
}

/** Whether the bridge can be reached, and through it the machine of this part of the page. */
export function useOnline(): boolean {
  const socket = useSocket();
  const { isAway } = use(MachineContext);
  return useSelected(socket.connection, ({ state }) => state === 'online') && !isAway;
}
