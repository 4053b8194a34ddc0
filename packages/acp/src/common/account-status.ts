import type { Account, LimitPool, SessionState } from '@flybridge/protocol';
import * as z from 'zod';
import { OLDER_AUTH_STATUS, olderAuthStatus } from '../extensions/older-auth-status.ts';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onNotification } from '../rpc/match.ts';
import { listOf, maybe, shortText } from './lenient.ts';

/** The accounts that an agent uses, and their limits. Each message is a whole snapshot, and names no session. */

/** They are part of the session's state, which is written often. Agents report two or three of each. */
const MAX_ITEMS = 8;

const text = maybe(shortText(200));
const amount = maybe(z.number());

const account = z.object({
  label: shortText(200),
  description: text,
  name: text,
  email: text,
  organization: text,
  active: maybe(z.boolean()),
});

export const authStatus = z
  .object({ state: z.string(), accounts: maybe(listOf(account)) })
  .transform(({ state, accounts = [] }): Account[] =>
    state === 'unauthenticated'
      ? [{ label: 'Not signed in' }]
      : accounts.flatMap(({ active, ...shown }) => (active === false ? [] : shown)).slice(0, MAX_ITEMS),
  );

const meter = z
  .object({
    meterId: shortText(200),
    label: text,
    usedPercent: amount,
    used: amount,
    limit: amount,
    remaining: amount,
    unit: maybe(shortText(20)),
    resetsAt: maybe(z.string().transform(Date.parse).pipe(z.number())),
    status: maybe(z.enum(['ok', 'warning', 'exceeded'])),
  })
  .transform(({ meterId, label = meterId, usedPercent, ...rest }) => {
    const { limit, remaining } = rest;
    const used = rest.used ?? (limit !== undefined && remaining !== undefined ? limit - remaining : undefined);
    const percent = usedPercent ?? (limit && used !== undefined ? (used / limit) * 100 : undefined);
    return { label, ...rest, used, percent: percent === undefined ? undefined : Math.max(0, Math.round(percent)) };
  });

const pool = z.object({
  label: text,
  description: text,
  // The schema has a client read a state that it does not know as `unavailable`.
  state: z.enum(['available', 'exhausted', 'unavailable']).nullish().catch('unavailable'),
  meters: listOf(meter, MAX_ITEMS).catch([]),
});

export const quotaStatus = z
  .object({ pools: listOf(pool, MAX_ITEMS) })
  .transform(({ pools }): LimitPool[] => pools.map(({ state, ...rest }) => ({ ...rest, state: state ?? undefined })));

export function accountStatusHandler(
  patch: (status: Partial<Pick<SessionState, 'accounts' | 'limits'>>) => void,
): Handler {
  let sendsStandard = false;
  return firstOf(
    onNotification('auth/status_update', authStatus, (accounts) => {
      sendsStandard = true;
      patch({ accounts });
    }),
    onNotification(OLDER_AUTH_STATUS, olderAuthStatus, (accounts) => {
      if (!sendsStandard) patch({ accounts });
    }),
    onNotification('quota/status_update', quotaStatus, (limits) => patch({ limits })),
  );
}
