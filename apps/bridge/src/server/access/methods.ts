import { type Actor, noSuchSession, Refusal, type SessionListCopy } from '@flybridge/protocol';
import type { ACCESS_METHODS, HandlersOf } from '@flybridge/protocol/methods';
import type { Audit } from '../../store/audit-log.ts';
import type { Device } from '../../store/grant.ts';
import { type Access, COMMAND_LINE } from './access.ts';
import { nameOf } from './allow-list.ts';

/** Time to find the phone and scan the code. */
const PAIRING_MS = 5 * 60_000;
const HOUR_MS = 60 * 60_000;

export interface DeviceCaller {
  /** The request's id, which is the same when it is sent again. */
  id: string;
  deviceId: string;
  /** Who it is, for the audit log. */
  actor: Actor;
}

interface AccessParts {
  access: Access;
  audit: Audit;
  sessions: SessionListCopy;
  publicUrl: string | null;
}

export function accessMethods({
  access,
  audit,
  sessions,
  publicUrl,
}: AccessParts): HandlersOf<typeof ACCESS_METHODS, DeviceCaller> {
  const { grants } = access;
  const deviceOf = (id: string): Device => {
    const device = grants.get(id);
    if (device?.kind !== 'device') throw new Refusal('forbidden', 'This device is no longer signed in.');
    return device;
  };
  return {
    'devices.list': (_, { deviceId }) =>
      grants
        .ofKind('device')
        .filter(({ id }) => id !== COMMAND_LINE)
        .map(({ id, name, via, identity, address, createdAt, seenAt, expiresAt }) => ({
          ...{ id, name, via, address, createdAt, seenAt, expiresAt },
          user: identity && nameOf(identity),
          online: grants.pagesOf(id) > 0,
          current: id === deviceId,
        })),
    'devices.pair'(_, { deviceId, actor }) {
      const { identity, vouched, expiresAt } = deviceOf(deviceId);
      // Otherwise a chain of pairings would outlast what the provider or the proxy has vouched for.
      const token = access.issueTicket(
        { via: 'pairing', identity, vouched, until: identity ? expiresAt : undefined },
        PAIRING_MS,
        deviceId,
      );
      audit.record({ event: 'pairing-offered', by: actor });
      return { path: `#token=${token}`, publicUrl, lifetimeMs: PAIRING_MS };
    },
    'devices.addToken': ({ name, days }, { deviceId, actor }) =>
      access.addToken(name, Math.round(days * 24 * HOUR_MS), deviceOf(deviceId), actor),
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
      if (!sessions.get(sessionId)) throw noSuchSession();
      const lifetimeMs = Math.round(hours * HOUR_MS);
      const { id, token } = await access.share(sessionId, lifetimeMs, label || undefined, actor);
      return { id, path: `shared/${sessionId}#share=${token}`, publicUrl, lifetimeMs };
    },
    'shares.revoke': ({ id }, { actor }) => access.revoke(id, actor),
    'audit.list': ({ limit }) => audit.latest(limit),
  };
}
