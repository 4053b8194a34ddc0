import type { SessionPort } from '@flybridge/protocol';
import { useEffect, useMemo, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { useSocket } from '../../bridge/use-client.ts';
import type { LocalAddress } from '../../workbench/local-address.ts';
import { FrameLink } from './frame-link.ts';
import { portToShow, type WantedPort } from './port-choice.ts';

/** Nothing tells when a process begins to listen. The bridge looks only while a preview is in view. */
const POLL_MS = 1_000;

export interface SessionApp {
  /** Undefined until the bridge has answered. */
  ports: SessionPort[] | undefined;
  worktreePort: number | null;
  problem: string | undefined;
  /** The app that is shown. */
  link: FrameLink | undefined;
  /** What the user last looked at or asked for. */
  wanted: (LocalAddress & WantedPort) | undefined;
  show(address: LocalAddress): void;
}

/** A session's ports, and the one that is shown. Its address outlasts a restart of the server, and a reload. */
export function useApp(sessionId: string, inView: boolean): SessionApp {
  const socket = useSocket();
  const { data, error } = useBridgeQuery(
    'ports.list',
    { sessionId },
    { refetchInterval: POLL_MS, enabled: inView, staleTime: 0, gcTime: 0 },
  );
  const kept = useMemo(() => saved<LocalAddress & WantedPort>('tab', `preview:${sessionId}`), [sessionId]);
  const [wanted, setWanted] = useState<SessionApp['wanted']>(() => kept.get());
  const port = data && portToShow(data, wanted);
  const ports = data?.ports;
  const socketId = ports?.find((one) => one.port === port)?.socketId;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a server that has restarted, perhaps with the bridge, is entered again
  const link = useMemo(() => {
    const last = kept.get();
    return port === undefined
      ? undefined
      : new FrameLink(socket, sessionId, port, last?.port === port ? last.path : '/');
  }, [socket, sessionId, port, socketId, kept]);

  useEffect(() => {
    if (!link) return;
    const shown = new AbortController();
    link.start(shown.signal);
    return () => shown.abort();
  }, [link]);

  useEffect(() => {
    if (!link) return;
    const beside = ports?.map((one) => one.port).filter((other) => other !== link.port);
    const address = (): LocalAddress & WantedPort => ({ port: link.port, path: link.state.value.path, beside });
    kept.set(address());
    setWanted(address());
    return link.state.subscribe(() => kept.set(address()));
  }, [link, ports, kept]);

  return {
    ports,
    worktreePort: data?.worktreePort ?? null,
    problem: error?.message ?? data?.problem ?? undefined,
    link,
    wanted,
    show(address) {
      kept.set(address);
      setWanted({ ...address, isAsked: address.port !== link?.port });
      if (address.port === link?.port) link.open(address.path);
    },
  };
}
