import {
  type Account,
  type Limit,
  type LimitPool,
  limitLevel,
  type SessionState,
  type Usage,
} from '@flybridge/protocol';
import type { ReactElement, ReactNode } from 'react';
import { formatCost } from '../../ui/cost.ts';
import { describeAmount, describeReset } from './limit-words.ts';
import './usage-details.css';

const POOL_STATES = { available: '', exhausted: 'Used up', unavailable: 'Not available' };
const LEVELS = { ok: '', reset: '', warning: 'Near the limit', exceeded: 'Limit reached' };

interface UsageDetailsProps {
  session: SessionState;
  usage: Usage | null;
  now: number;
}

/** What the agent has said of its account, its model, the context and the account's limits. */
export default function UsageDetails({ session, usage, now }: UsageDetailsProps): ReactElement {
  const { accounts, limits, modelInUse } = session;
  return (
    // It scrolls when it is long, which the keyboard must be able to do.
    <div className="usage-details" tabIndex={0}>
      {accounts && accounts.length > 0 && (
        <section>
          <h2>Account</h2>
          {accounts.map((account, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: accounts have no ids
            <AccountView key={index} {...account} />
          ))}
        </section>
      )}
      {(modelInUse || usage) && (
        <section>
          <h2>This session</h2>
          {modelInUse && <Fact name="Last model">{modelInUse}</Fact>}
          {usage?.cost && <Fact name="Cost">{formatCost(usage.cost)}</Fact>}
          {usage && <LimitView limit={contextOf(usage)} now={now} />}
        </section>
      )}
      {limits?.map((pool, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the list is replaced as a whole
        <Pool key={index} pool={pool} now={now} />
      ))}
    </div>
  );
}

function contextOf({ used, size }: Usage): Limit {
  const percent = size > 0 ? Math.round((used / size) * 100) : undefined;
  return { label: 'Context', used, limit: size, unit: 'tokens', percent, status: 'ok' };
}

function AccountView({ label, description, name, email, organization }: Account): ReactElement {
  const about = [...new Set([name, email, organization, description])].filter(Boolean).join(' · ');
  return (
    <div>
      <p>{label}</p>
      {about && <p className="soft small">{about}</p>}
    </div>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <p className="usage-fact">
      <span>{name}</span> <span className="soft">{children}</span>
    </p>
  );
}

function Pool({ pool: { label, description, state, meters }, now }: { pool: LimitPool; now: number }): ReactElement {
  const about = [state && POOL_STATES[state], description].filter(Boolean).join(' · ');
  return (
    <section>
      <h2>{label ?? 'Limits'}</h2>
      {about && <p className="soft small">{about}</p>}
      {meters.map((limit, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the list is replaced as a whole
        <LimitView key={index} limit={limit} now={now} />
      ))}
    </section>
  );
}

function LimitView({ limit, now }: { limit: Limit; now: number }): ReactElement {
  const { label, percent, resetsAt } = limit;
  const level = limitLevel(limit, now);
  const note = [LEVELS[level], resetsAt !== undefined && describeReset(resetsAt, now)].filter(Boolean).join(' · ');
  return (
    <div className="usage-limit" data-level={level}>
      <Fact name={label}>{level !== 'reset' && describeAmount(limit)}</Fact>
      {percent !== undefined && level !== 'reset' && (
        <div className="usage-bar">
          <div style={{ width: `${Math.min(100, percent)}%` }} />
        </div>
      )}
      {note && (
        <p
          className="usage-note small"
          title={resetsAt === undefined ? undefined : new Date(resetsAt).toLocaleString()}
        >
          {note}
        </p>
      )}
    </div>
  );
}
