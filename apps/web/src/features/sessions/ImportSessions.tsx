import type { DraftSpec } from '@flybridge/protocol';
import { UNTITLED } from '@flybridge/protocol';
import { type ReactElement, useState } from 'react';
import { useLocation } from 'wouter';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';

/** More are found by searching. */
const SHOWN_SESSIONS = 200;

/** The sessions that an agent has of a folder, such as those begun in its own terminal interface. */
export default function ImportSessions({ spec }: { spec: DraftSpec }): ReactElement {
  const [, navigate] = useLocation();
  const [query, setQuery] = useState('');
  const { data: sessions, error } = useBridgeQuery('sessions.ofAgent', spec, { gcTime: 0 });
  const take = useBridgeCommand('sessions.import');
  const problem = error ?? take.error;
  const matching = sessions
    ?.filter(({ title }) => (title ?? '').toLowerCase().includes(query.toLowerCase()))
    .sort((a, b) => (b.updatedAt ?? 0) - (a.updatedAt ?? 0));
  return (
    <>
      <input
        className="field"
        type="search"
        aria-label="Search sessions"
        placeholder="Search"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      {problem && <Notice tone="error" title={problem.message} />}
      {!sessions && !error && <Notice tone="busy" title="Asking the agent…" />}
      {matching?.length === 0 && (
        <p className="soft">{query ? 'Nothing matches.' : 'The agent has no sessions of this folder.'}</p>
      )}
      <ul className="items modal-list">
        {matching?.slice(0, SHOWN_SESSIONS).map(({ agentSessionId, sessionId, title, updatedAt, folder }) => (
          <li key={agentSessionId}>
            <div>
              <strong>{title ?? UNTITLED}</strong>
              <p className="soft small">
                {[
                  updatedAt && new Date(updatedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }),
                  folder !== spec.folder && folder,
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </p>
            </div>
            <Button
              disabled={take.isPending}
              onClick={() =>
                take.mutate(
                  { ...spec, folder, agentSessionId, title },
                  { onSuccess: (id) => navigate(`/sessions/${id}`) },
                )
              }
            >
              {sessionId ? 'Open' : 'Import'}
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}
