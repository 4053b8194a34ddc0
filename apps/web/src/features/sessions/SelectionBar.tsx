import type { SessionSummary } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { Archive, ArchiveRestore, CheckCheck, Trash2, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useSessionList, useSocket } from '../../bridge/use-client.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { chord } from '../../ui/shortcut.ts';
import { type Action, useActions } from '../../workbench/actions.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import ArchiveSessions from './ArchiveSessions.tsx';
import DeleteDialog from './DeleteDialog.tsx';
import { DeleteSessions } from './DeleteSessions.tsx';
import './selection.css';

interface SelectionBarProps {
  /** The sessions that have a row. Nothing is done to a selected one that is folded or filtered away. */
  listed: SessionSummary[];
  selection: string[];
  onChange(ids: string[] | undefined): void;
}

export default function SelectionBar({ listed, selection, onChange }: SelectionBarProps): ReactElement {
  const socket = useSocket();
  const online = useOnline();
  const { close } = useShownSessions();
  const selected = listed.filter(({ id }) => selection.includes(id));
  // The list's own copy hides that the session on screen is unread.
  const unread = useSessionList()?.filter((session) => session.unread && selected.some(({ id }) => id === session.id));
  const [dialog, setDialog] = useState<{ kind: 'archive' | 'delete'; sessions: SessionSummary[] }>();
  const done = (): void => onChange(undefined);
  const markRead = useMutation({
    mutationFn: () =>
      Promise.all(
        (unread ?? []).map(({ id, unread: end }) =>
          socket.request('session.markRead', { sessionId: id, at: end?.at ?? 0 }),
        ),
      ),
    onSuccess: done,
  });

  const areArchived = selected.length > 0 && selected.every(({ archived }) => archived);
  const actions: Action[] = [
    { name: 'Mark as read', icon: CheckCheck, run: () => markRead.mutate() },
    {
      name: areArchived ? 'Unarchive' : 'Archive',
      icon: areArchived ? ArchiveRestore : Archive,
      run: () => setDialog({ kind: 'archive', sessions: selected }),
    },
    { name: 'Delete', icon: Trash2, run: () => setDialog({ kind: 'delete', sessions: selected }) },
  ];
  const canAct = selected.length > 0 && online && !dialog;
  useActions(canAct ? actions.map((action) => ({ ...action, name: `Selected sessions: ${action.name}` })) : []);
  useActions([{ name: 'Stop selecting', icon: X, shortcut: chord('Escape'), run: done }]);

  const hasAll = selected.length > 0 && selected.length === listed.length;
  const [only] = dialog?.sessions.length === 1 ? dialog.sessions : [];
  return (
    <section className="selection-bar" aria-label="Selected sessions">
      <label>
        <input
          type="checkbox"
          aria-label="Select all"
          checked={hasAll}
          onChange={() => onChange(hasAll ? [] : listed.map(({ id }) => id))}
        />
        <span className="clip" role="status">
          {online ? `${selected.length} selected` : 'Offline'}
        </span>
      </label>
      {actions.map(({ name, icon, run }) => (
        <IconButton key={name} icon={icon} label={name} disabled={!canAct} onClick={run} />
      ))}
      <IconButton icon={X} label="Stop selecting" onClick={done} />
      {dialog?.kind === 'archive' && (
        <ArchiveSessions sessions={dialog.sessions} onDone={done} onClose={() => setDialog(undefined)} />
      )}
      {dialog?.kind === 'delete' &&
        (only ? (
          <DeleteDialog session={only} onDone={done} onClose={() => setDialog(undefined)} />
        ) : (
          <DeleteSessions
            sessions={dialog.sessions}
            onDeleted={(ids) => {
              close(ids, { replace: true });
              done();
            }}
            onClose={() => setDialog(undefined)}
          />
        ))}
      {markRead.error && <Problem text={markRead.error.message} onClose={markRead.reset} />}
    </section>
  );
}
