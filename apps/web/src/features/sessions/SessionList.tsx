import type { SessionSummary } from '@flybridge/protocol';
import { ChevronRight } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { baseName } from '../../ui/paths.ts';
import { STATUS, StatusIcon } from '../../ui/StatusIcon.tsx';
import { formatAge, useNow } from '../../ui/time.ts';
import './sessions.css';

interface SessionListProps {
  currentId: string | undefined;
  onNavigate(): void;
}

/** Sessions by project, the most recently active first. Archived ones are folded away at the end. */
export function SessionList(props: SessionListProps): ReactElement {
  const sessions = useBridgeQuery('sessions.list', {}).data;
  const [showArchived, setShowArchived] = useState(false);
  const archived = sessions?.filter((session) => session.archived) ?? [];
  const projects = new Map<string, SessionSummary[]>();
  for (const session of sessions ?? []) {
    const key = session.scratch ? '' : session.folder;
    if (!session.archived)
      projects
        .set(key, projects.get(key) ?? [])
        .get(key)
        ?.push(session);
  }

  return (
    <nav className="session-list" aria-label="Sessions">
      {sessions?.length === 0 && <p className="soft small">Your sessions will be listed here.</p>}
      {[...projects].map(([folder, members]) => (
        <div key={folder}>
          <h2 className="clip" title={folder}>
            {folder ? baseName(folder) : 'Sample project'}
          </h2>
          <Links sessions={members} {...props} />
        </div>
      ))}
      {archived.length > 0 && (
        <h2>
          <button type="button" aria-expanded={showArchived} onClick={() => setShowArchived(!showArchived)}>
            Archived ({archived.length})
            <ChevronRight />
          </button>
        </h2>
      )}
      {showArchived && <Links sessions={archived} {...props} />}
    </nav>
  );
}

function Links({ sessions, currentId, onNavigate }: SessionListProps & { sessions: SessionSummary[] }): ReactElement {
  const now = useNow(30_000);
  return (
    <ul>
      {sessions.map(({ id, title, status, agentName, updatedAt }) => (
        <li key={id}>
          <Link
            href={`/sessions/${id}`}
            aria-current={id === currentId ? 'page' : undefined}
            title={`${agentName} · ${STATUS[status].word}`}
            onClick={onNavigate}
          >
            <StatusIcon status={status} />
            <span className="clip">{title ?? 'Untitled session'}</span>
            <span className="soft small">{formatAge(now - updatedAt)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
