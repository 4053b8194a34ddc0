import type { BridgeSocket, Client } from '@flybridge/client';
import type { SessionSummary } from '@flybridge/protocol';
import { createContext, use } from 'react';
import { useSelected } from './use-selected.ts';

export const ClientContext = createContext<Client | undefined>(undefined);

export function useClient(): Client {
  const client = use(ClientContext);
  if (!client) throw new Error('This part of the page is outside a ClientContext.');
  return client;
}

export function useSocket(): BridgeSocket {
  return useClient().socket;
}

/** Undefined until it has been read. */
export function useSessionList(): SessionSummary[] | undefined {
  return useSelected(useClient().sessions.all, (sessions) => sessions);
}
