import type { LogFilter } from '@flybridge/protocol';
import { Layers2, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';

const KINDS: [LogFilter['only'], string][] = [
  [undefined, 'All'],
  ['requests', 'Requests'],
  ['notifications', 'Notifications'],
  ['output', 'Stderr'],
  ['problems', 'Problems'],
];

interface FilterBarProps {
  filter: LogFilter;
  parties: readonly string[];
  onChange(change: LogFilter): void;
}

export function FilterBar({ filter, parties, onChange }: FilterBarProps): ReactElement {
  const { only, party, entryIds, after, deliveries = false } = filter;
  return (
    <div className="panel-toolbar log-filters">
      <fieldset className="segments" aria-label="Kind">
        {KINDS.map(([kind, name]) => (
          <button key={name} type="button" aria-pressed={kind === only} onClick={() => onChange({ only: kind })}>
            {name}
          </button>
        ))}
      </fieldset>
      {entryIds && <Chip name="One entry" onRemove={() => onChange({ entryIds: undefined })} />}
      {after !== undefined && <Chip name="Since cleared" onRemove={() => onChange({ after: undefined })} />}
      {(parties.length > 2 || party !== undefined) && (
        <div className="log-components">
          <select
            aria-label="Component"
            value={party ?? ''}
            onChange={({ target }) => onChange({ party: target.value ? Number(target.value) : undefined })}
          >
            <option value="">Every component</option>
            {parties.map((name, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a chain may have one proxy twice
              <option key={index} value={index}>
                {name}
              </option>
            ))}
          </select>
          <IconButton
            icon={Layers2}
            label="Show the conductor’s deliveries too"
            aria-pressed={deliveries}
            onClick={() => onChange({ deliveries: !deliveries })}
          />
        </div>
      )}
    </div>
  );
}

function Chip({ name, onRemove }: { name: string; onRemove(): void }): ReactElement {
  return (
    <Button className="log-chip" aria-label={`Remove the filter: ${name}`} onClick={onRemove}>
      {name}
      <X />
    </Button>
  );
}
