import type { BridgeSocket } from '@flybridge/client';
import { isBusy, type SessionState, type SessionSummary, stillRunning } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { Confirm } from '../../ui/Confirm.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { forEachSession } from './each-session.ts';

type Archivable = SessionState | SessionSummary;

interface ArchiveSessionsProps {
  sessions: Archivable[];
  /** Called before `onClose`, unless it has failed or was cancelled. */
  onDone?(): void;
  onClose(): void;
}

/** How many pieces of work the question names. */
const NAMED_WORK = 6;

/**
 * Archives the sessions as soon as it is rendered, or brings them back if all are archived. Archiving ends a session's agent
 * and shells, so it asks first if any of them is at work.
 */
export default function ArchiveSessions({ sessions: given, onDone, onClose }: ArchiveSessionsProps): ReactNode {
  const socket = useSocket();
  const [sessions] = useState(given);
  const [work, setWork] = useState<string[]>([]);
  const archived = sessions.some((session) => !session.archived);
  const { mutate, isPending, error } = useMutation({
    async mutationFn({ stopTurn }: { stopTurn: boolean }) {
      const found = archived && !stopTurn ? await Promise.all(sessions.map((session) => workOf(socket, session))) : [];
      if (found.flat().length > 0) return setWork(found.flat());
      const problems = await forEachSession(sessions, ({ id: sessionId }) =>
        socket.request('session.archive', { sessionId, archived, stopTurn }),
      );
      if (problems.length > 0) throw new Error(problems.join('\n'));
      onDone?.();
      onClose();
    },
  });
  const hasBegun = useRef(false);
  useEffect(() => {
    if (!hasBegun.current) mutate({ stopTurn: false });
    hasBegun.current = true;
  }, [mutate]);

  if (work.length === 0) return error && <Problem text={error.message} onClose={onClose} />;
  const named = work.length > NAMED_WORK ? [...work.slice(0, NAMED_WORK), `${work.length - NAMED_WORK} more`] : work;
  return (
    <Confirm
      title={sessions.length > 1 ? `Archive ${sessions.length} sessions?` : 'Archive this session?'}
      action="Stop and archive"
      pending={isPending}
      problem={error?.message}
      onClose={onClose}
      onConfirm={() => mutate({ stopTurn: true })}
    >
      Archiving stops {new Intl.ListFormat('en').format(named)}.
    </Confirm>
  );
}

async function workOf(socket: BridgeSocket, session: Archivable): Promise<string[]> {
  const { id: sessionId, folder } = session;
  const shells = await socket.request('shell.list', { sessionId, folder });
  const inShells = shells
    .filter(({ busy, exit }) => busy && !exit)
    .map(({ program }) => `“${program}” in your terminal`);
  if ('phase' in session) return [...agentWorkOf(session), ...inShells];
  if (session.status === 'stopped') return inShells;
  const glance = await socket.request('session.glance', { sessionId });
  return [...agentWorkOf(glance.session), ...inShells].map((work) => `${work} in “${session.title}”`);
}

function agentWorkOf(session: SessionState): string[] {
  const { agentName, running, background, wakeAt } = session;
  return [
    ...(isBusy(session) ? [`${agentName}’s turn`] : running.length > 0 ? [`${agentName}’s commands`] : []),
    ...(stillRunning(background).length > 0 ? [`${agentName}’s background work`] : []),
    ...(wakeAt === null ? [] : [`${agentName}’s wake-up`]),
  ];
}
