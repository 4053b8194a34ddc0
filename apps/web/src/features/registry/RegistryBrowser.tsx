import { type ReactElement, type ReactNode, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Notice } from '../../ui/Notice.tsx';
import { RegistryItem, type RegistryRow } from './RegistryItem.tsx';
import './registry.css';

const FILTERS: Record<string, (row: RegistryRow) => unknown> = {
  All: () => true,
  Available: ({ agent, installed }) => agent.plan && !installed,
  Installed: ({ installed }) => installed,
};

interface RegistryBrowserProps {
  /** An agent has been installed at the user's request, or they want to use one that is. */
  onUse(agentId: string): void;
  footer: ReactNode;
}

export default function RegistryBrowser({ onUse, footer }: RegistryBrowserProps): ReactElement {
  const [query, setQuery] = useState('');
  const [filter, setFilter] = useState('All');
  const { data: listing, error } = useBridgeQuery('registry.list', {}, { staleTime: 0 });
  const installations = useBridgeQuery('registry.installations', {}).data ?? [];

  const installed = installations.filter((one) => one.state === 'installed');
  // One that has left the registry must still be there to remove.
  const unlisted = installed
    .filter(({ id }) => !listing?.agents.some((agent) => agent.id === id))
    .map((one) => ({ ...one, description: '', hasIcon: false, plan: null }));
  const words = query.toLowerCase().split(/\s+/);
  const shown = (listing ? [...listing.agents, ...unlisted] : [])
    .map(
      (agent): RegistryRow => ({
        agent,
        installed: installed.find(({ id }) => id === agent.id),
        job: installations.find(({ id, state }) => id === agent.id && state !== 'installed'),
      }),
    )
    .filter(
      (row) =>
        FILTERS[filter]?.(row) &&
        words.every((word) =>
          `${row.agent.name} ${row.agent.id} ${row.agent.description}`.toLowerCase().includes(word),
        ),
    );

  return (
    <>
      <div className="registry-search">
        <input
          className="field"
          type="search"
          aria-label="Search agents"
          placeholder="Search agents"
          // biome-ignore lint/a11y/noAutofocus: it is the first field of a dialog that the user has just opened
          autoFocus
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <div className="segments">
          {Object.keys(FILTERS).map((name) => (
            <button key={name} type="button" aria-pressed={name === filter} onClick={() => setFilter(name)}>
              {name}
            </button>
          ))}
        </div>
      </div>
      <div className="modal-list registry-list">
        {error && <Notice tone="error" title={error.message} />}
        {!listing && !error && <Notice tone="busy" title="Fetching the registry…" />}
        {listing?.notes.map((note) => (
          <Notice key={note} tone="warning" title={note} />
        ))}
        {listing && shown.length === 0 && <p className="soft">Nothing matches.</p>}
        <ul className="items">
          {shown.map((row) => (
            <RegistryItem key={row.agent.id} {...row} onUse={() => onUse(row.agent.id)} />
          ))}
        </ul>
      </div>
      {footer}
    </>
  );
}
