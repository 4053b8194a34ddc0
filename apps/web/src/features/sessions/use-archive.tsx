import { isBusy, type SessionState, stillRunning } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { Confirm } from '../../ui/Confirm.tsx';
import { Problem } from '../../ui/Problem.tsx';

/** Archiving ends a session's agent and shells, so it asks first if any of them is at work. */
export function useArchive(session: SessionState): { toggle(): void; dialog: ReactNode } {
  const socket = useSocket();
  const { id: sessionId, folder, archived, agentName, running, background, wakeAt } = session;
  const [work, setWork] = useState<string[]>([]);
  const archive = useMutation({
    async mutationFn({ stopTurn }: { stopTurn: boolean }) {
      const found = archived || stopTurn ? [] : await findWork();
      if (found.length === 0) await socket.request('session.archive', { sessionId, archived: !archived, stopTurn });
      setWork(found);
    },
  });
  const findWork = async (): Promise<string[]> => {
    const shells = await socket.request('shell.list', { sessionId, folder });
    const hasBackground = stillRunning(background).length > 0;
    return [
      ...(isBusy(session) ? [`${agentName}’s turn`] : running.length > 0 ? [`${agentName}’s commands`] : []),
      ...(hasBackground ? [`${agentName}’s background work`] : []),
      ...(wakeAt === null ? [] : [`${agentName}’s wake-up`]),
      ...shells.filter(({ busy, exit }) => busy && !exit).map(({ program }) => `“${program}” in your terminal`),
    ];
  };
  const dialog =
    work.length > 0 ? (
      <Confirm
        title="Archive this session?"
        action="Stop and archive"
        pending={archive.isPending}
        problem={archive.error?.message}
        onClose={() => setWork([])}
        onConfirm={() => archive.mutate({ stopTurn: true })}
      >
        Archiving stops {new Intl.ListFormat('en').format(work)}.
      </Confirm>
    ) : (
      archive.error && <Problem text={archive.error.message} onClose={archive.reset} />
    );
  return { toggle: () => archive.mutate({ stopTurn: false }), dialog };
}
