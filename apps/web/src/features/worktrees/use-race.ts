import type { LiveSession } from '@flybridge/client';
import type { Differences, SessionState } from '@flybridge/protocol';
import { racerId } from '@flybridge/protocol';
import { keepPreviousData, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useClient, useSessionList } from '../../bridge/use-client.ts';
import { diskRevision, FROM_DISK } from './use-worktree.ts';

export interface Racer {
  live: LiveSession;
  session: SessionState | undefined;
  /** Different for each racer. */
  name: string;
}

export function useRaceMachine(raceId: string): string | undefined {
  const { outbox } = useClient();
  const [sent] = useState(() => outbox.prompts().find(({ race }) => race?.raceId === raceId)?.race);
  return (useSessionList()?.find(({ worktree }) => worktree?.raceId === raceId) ?? sent)?.machine;
}

/** The sessions of a race, those whose prompt is still on its way included. Undefined until the list has come. */
export function useRace(raceId: string): Racer[] | undefined {
  const client = useClient();
  const listed = useSessionList();
  const machine = useMachineName();
  const agents = useBridgeQuery('agents.list', {}).data;
  // Read once: a prompt leaves the outbox a moment before its session is in the list.
  const [sent] = useState(() =>
    client.outbox
      .prompts()
      .flatMap(({ race }) => (race?.raceId === raceId ? race.racers : []))
      .map(({ agentId }, position) => ({ id: racerId(raceId, position), agentId })),
  );
  const members = [
    ...sent,
    ...(listed?.filter((one) => one.worktree?.raceId === raceId && one.machine === machine) ?? []),
  ];
  const key = [...new Set(members.map(({ id }) => id))].sort().join(' ');
  const lives = useMemo(
    () =>
      key
        .split(' ')
        .filter(Boolean)
        .map((id) => client.session(id)),
    [key, client],
  );

  const [sessions, setSessions] = useState<Record<string, SessionState | undefined>>({});
  useEffect(() => {
    const releases = lives.flatMap((live) => [
      live.retain(),
      live.state.subscribe(() => {
        const session = live.state.value.view?.session;
        setSessions((all) => (all[live.id] === session ? all : { ...all, [live.id]: session }));
      }),
    ]);
    return () => {
      for (const release of releases) release();
    };
  }, [lives]);

  if (!listed) return undefined;
  const names = lives.map(({ id }) => {
    const agentId = members.find((member) => member.id === id)?.agentId;
    const agent = sessions[id]?.agentName ?? agents?.find((one) => one.id === agentId)?.name ?? agentId;
    const model = sessions[id]?.options.find(({ category }) => category === 'model');
    const modelName = model?.type === 'select' && model.choices.find(({ value }) => value === model.value)?.name;
    return [agent, modelName].filter(Boolean).join(' · ');
  });
  return lives.map((live, at) => {
    const name = names[at] ?? '';
    return {
      live,
      session: sessions[live.id],
      name: names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${at + 1})`,
    };
  });
}

/** From another racer's files, or else from the start, to this one's. */
export function useDifferences(
  session: SessionState | undefined,
  against: SessionState | undefined,
): UseQueryResult<Differences> {
  return useBridgeQuery(
    'worktree.differences',
    {
      sessionId: session?.id ?? '',
      against: against?.id ?? null,
      revision: diskRevision(session) + diskRevision(against),
    },
    { ...FROM_DISK, placeholderData: keepPreviousData, enabled: Boolean(session?.worktree) },
  );
}
