import { Refusal } from '@flybridge/protocol';
import { nameOf } from '../access/allow-list.ts';
import type { Bridge } from '../bridge.ts';
import type { Handlers } from './handlers.ts';
import type { Site } from './site.ts';

/** Time to find the phone and scan the code. */
const PAIRING_MS = 5 * 60_000;
const HOUR_MS = 60 * 60_000;

/** The methods for devices, read-only links and the audit log. */
export function accessMethods(
  { access, audit, sessions, store }: Bridge,
  site: Site,
): Handlers<`${'devices' | 'shares' | 'audit'}.${string}`> {
  const { grants } = access;
  const publicUrl = site.publicUrl ?? null;
  return {
    'devices.list': (_, { deviceId }) =>
      grants.ofKind('device').map(({ id, name, via, identity, address, createdAt, seenAt, expiresAt }) => ({
        ...{ id, name, via, address, createdAt, seenAt, expiresAt },
        user: identity && nameOf(identity),
        online: grants.pagesOf(id) > 0,
        current: id === deviceId,
      })),
    'devices.pair'(_, { deviceId, actor }) {
      const device = grants.get(deviceId);
      if (device?.kind !== 'device') throw new Refusal('forbidden', 'This device is no longer signed in.');
      const { identity, vouched, expiresAt } = device;
      // Otherwise a chain of pairings would outlast what the provider or the proxy has vouched for.
      const token = access.issueTicket(
        { via: 'pairing', identity, vouched, until: identity ? expiresAt : undefined },
        PAIRING_MS,
        deviceId,
      );
      audit.record({ event: 'pairing-offered', by: actor });
      return { path: `#token=${token}`, publicUrl, lifetimeMs: PAIRING_MS };
    },
    'devices.revoke': ({ id }, { actor }) => access.revoke(id, actor),
    'shares.list': () =>
      grants.ofKind('share').map(({ id, sessionId, label, ending, createdAt, expiresAt }) => ({
        id,
        sessionId,
        label,
        ending,
        createdAt,
        expiresAt,
        viewers: grants.pagesOf(id),
      })),
    async 'shares.create'({ sessionId, hours, label }, { actor }) {
      if (!sessions.list.get(sessionId)) throw new Refusal('not-found', 'There is no such session on this bridge.');
      const lifetimeMs = Math.round(hours * HOUR_MS);
      const { id, token } = await access.share(sessionId, lifetimeMs, label || undefined, actor);
      return { id, path: `shared/${sessionId}#share=${token}`, publicUrl, lifetimeMs };
    },
    'shares.revoke': ({ id }, { actor }) => access.revoke(id, actor),
    'audit.list': ({ limit }) => store.audit(limit),
  };
}
