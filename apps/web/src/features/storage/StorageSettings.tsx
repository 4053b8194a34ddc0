import { countOf, type SessionSummary, STORAGE_PARTS, type StoragePart } from '@flybridge/protocol';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { formatSize } from '../../ui/size.ts';
import { byProject, oldSessions } from './by-project.ts';
import { ProjectStorageItem } from './ProjectStorageItem.tsx';
import './storage.css';

const DAY_MS = 86_400_000;
const AGES = [
  ['7', 'a week'],
  ['30', 'a month'],
  ['90', 'three months'],
  ['365', 'a year'],
] as const;

interface StorageSettingsProps {
  /** The dialog that asks, and then deletes. */
  renderDelete(sessions: SessionSummary[], onClose: () => void): ReactNode;
}

export function StorageSettings({ renderDelete }: StorageSettingsProps): ReactElement {
  const machine = useMachineName();
  const sessions = useSessionList()?.filter((session) => session.machine === machine) ?? [];
  const { data: report, error } = useBridgeQuery('storage.report', {}, { gcTime: 0 });
  const budget = useBridgeQuery('storage.budget', {}).data?.budget;
  const [days, setDays] = useState<(typeof AGES)[number][0]>('90');
  const [doomed, setDoomed] = useState<SessionSummary[]>();
  const old = oldSessions(sessions, useNow(60_000) - Number(days) * DAY_MS);
  if (!report) return error ? <Notice tone="error" title={error.message} /> : <p className="soft">Measuring…</p>;

  const parts = Object.entries(report.parts) as [StoragePart, number][];
  const total = parts.reduce((sum, [, bytes]) => sum + bytes, 0);
  return (
    <>
      <section aria-label="Storage">
        <header>
          <h2>Flybridge takes {formatSize(total)}</h2>
        </header>
        <dl className="storage-parts">
          {parts.map(([part, bytes]) => (
            <div key={part}>
              <dt>{STORAGE_PARTS[part]}</dt>
              <dd>
                <span className="storage-bar" style={{ width: `${(100 * bytes) / total}%` }} />
              </dd>
              <dd>
                {formatSize(bytes)}
                {part === 'checkpoints' && budget && <span className="soft"> of {formatSize(budget)}</span>}
              </dd>
            </div>
          ))}
        </dl>
      </section>
      <section className="storage-clearing" aria-label="Clear out old sessions">
        <header>
          <h2>Clear out old sessions</h2>
        </header>
        <SelectField<typeof days>
          label="Not used for"
          hint="Pinned sessions stay, and so do those at work or with messages waiting. A session’s checkpoints go with it."
          value={days}
          choices={AGES}
          onChange={setDays}
        />
        <Button disabled={old.length === 0} onClick={() => setDoomed(old)}>
          Delete {countOf(old.length, 'session')}…
        </Button>
      </section>
      <section aria-label="Projects">
        <header>
          <h2>Projects</h2>
        </header>
        {sessions.length === 0 && <p className="soft">There are no sessions yet.</p>}
        {byProject(report, sessions).map((project) => (
          <ProjectStorageItem key={project.folder} project={project} onDelete={setDoomed} />
        ))}
      </section>
      {doomed && renderDelete(doomed, () => setDoomed(undefined))}
    </>
  );
}
