import { countOf, type SessionSummary, UNTITLED } from '@flybridge/protocol';
import { ChevronRight, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useClient } from '../../bridge/use-client.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatSize } from '../../ui/size.ts';
import { formatAge } from '../../ui/time.ts';
import type { ProjectStorage } from './by-project.ts';

/** The rest are small. */
const SHOWN_SESSIONS = 20;

interface ItemProps {
  project: ProjectStorage;
  onDelete(sessions: SessionSummary[]): void;
}

export function ProjectStorageItem({ project, onDelete }: ItemProps): ReactElement {
  const { folder, name, bytes, checkpoints, sessions } = project;
  const { now } = useClient();
  const [open, setOpen] = useState(false);
  return (
    <div className="storage-project">
      <button type="button" title={folder} aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight />
        <strong className="clip">{name}</strong>
        <span className="soft small">{countOf(sessions.length, 'session')}</span>
        <span>{formatSize(bytes)}</span>
      </button>
      {open && (
        <ul>
          <li>
            <span className="soft clip">Checkpoints, which its sessions share</span>
            <span>{formatSize(checkpoints)}</span>
          </li>
          {sessions.slice(0, SHOWN_SESSIONS).map(({ session, bytes: own }) => (
            <li key={session.id}>
              <Link className="clip" dir="auto" href={`/sessions/${session.id}`}>
                {session.title ?? UNTITLED}
              </Link>
              <span className="soft small">{formatAge(now() - session.updatedAt)}</span>
              <IconButton
                icon={Trash2}
                label={`Delete ${session.title ?? UNTITLED}`}
                onClick={() => onDelete([session])}
              />
              <span>{formatSize(own)}</span>
            </li>
          ))}
          <li>
            <span className="soft">
              {sessions.length > SHOWN_SESSIONS && `${sessions.length - SHOWN_SESSIONS} smaller ones`}
            </span>
            <Button look="quiet" onClick={() => onDelete(sessions.map(({ session }) => session))}>
              Delete all of its sessions…
            </Button>
          </li>
        </ul>
      )}
    </div>
  );
}
