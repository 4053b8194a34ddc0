import { Film } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useBridgeQuery } from '../../bridge/queries.ts';

/** The open replays, as a group of the session list. */
export function ReplayLinks({ onNavigate }: { onNavigate(): void }): ReactNode {
  const [path] = useLocation();
  const replays = useBridgeQuery('replay.list', {}).data ?? [];
  if (replays.length === 0) return null;
  return (
    <div>
      <h2>
        <span>Replays</span>
      </h2>
      <ul>
        {replays.map(({ id, name }) => (
          <li key={id}>
            <Link
              href={`/replays/${id}`}
              aria-current={path === `/replays/${id}` ? 'page' : undefined}
              title={name}
              onClick={onNavigate}
            >
              <Film className="soft" />
              <span className="clip">{name}</span>
            </Link>
          </li>
        ))}
      </ul>
    </div>
  );
}
