import type { SessionSummary } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { baseName } from '../../ui/paths.ts';
import { STATUS, StatusIcon } from '../../ui/StatusIcon.tsx';
import { formatAge, useNow } from '../../ui/time.ts';
import './sessions.css';

/** Sessions by project, the most recently active first. */
export function SessionList({
  currentId,
  onNavigate,
}: {
  currentId: string | undefined;
  onNavigate(): void;
}): ReactElement {
  const sessions = useBridgeQuery('sessions.list', {}).data;
  const now = useNow(30_000);
  const projects = new Map<string, SessionSummary[]>();
  for (const session of sessions ?? []) {
    const key = session.scratch ? '' : session.folder;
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
          <ul>
            {members.map(({ id, title, status, agentName, updatedAt }) => (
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
        </div>
      ))}
    </nav>
  );
}
