import * as z from 'zod';
import {
  type AuditRecord,
  type DeviceInfo,
  type IssuedLink,
  type IssuedShare,
  MAX_SHARE_HOURS,
  MAX_SHARE_LABEL_CHARACTERS,
  MAX_TOKEN_DAYS,
  type ShareInfo,
} from '../access.ts';
import type { SessionNotification } from '../push.ts';
import { command, nothing, repeatable, returns } from './declare.ts';
import { count, id, inSession, none } from './params.ts';

/** The methods that the server answers itself. They concern people and their devices, and no one machine. */

/** Several times what any push service hands out. */
const MAX_URL_CHARACTERS = 4_096;

const pushTarget = z.strictObject({
  endpoint: z.url({ protocol: /^https$/, error: 'must be an https address' }).max(MAX_URL_CHARACTERS),
  /** In base64url: an uncompressed P-256 point of 65 bytes, and a secret of 16. */
  keys: z.strictObject({ p256dh: z.string().regex(/^B[\w-]{86}=?$/), auth: z.string().regex(/^[\w-]{22}(==)?$/) }),
  /** The page's origin, which a push service is given as the sender's contact. */
  origin: z.url({ protocol: /^https?$/ }).max(MAX_URL_CHARACTERS),
});

export const SOCKET_METHODS = {
  'bridge.ping': repeatable({ params: none, result: nothing, access: 'viewer' }),
};

export const ACCESS_METHODS = {
  'devices.list': repeatable({ params: none, result: returns<DeviceInfo[]>(), access: 'device' }),
  'devices.pair': command({ params: none, result: returns<IssuedLink>(), access: 'device', outbox: 'page', stale: [] }),
  /** Returns a token for a program. It is listed and revoked as a device. */
  'devices.addToken': command({
    params: z.strictObject({ name: z.string().trim().min(1).max(80), days: z.number().positive().max(MAX_TOKEN_DAYS) }),
    result: returns<string>(),
    access: 'device',
    outbox: 'page',
    stale: ['devices.list'],
  }),
  /** A device that revokes itself signs out. */
  'devices.revoke': command({
    params: z.strictObject({ id }),
    result: nothing,
    access: 'device',
    outbox: 'revocation',
    stale: ['devices.list'],
  }),
  'shares.list': repeatable({ params: none, result: returns<ShareInfo[]>(), access: 'device' }),
  'shares.create': command({
    params: inSession.extend({
      hours: z.number().positive().max(MAX_SHARE_HOURS),
      label: z.string().trim().max(MAX_SHARE_LABEL_CHARACTERS).optional(),
    }),
    result: returns<IssuedShare>(),
    access: 'device',
    outbox: 'page',
    stale: ['shares.list'],
  }),
  'shares.revoke': command({
    params: z.strictObject({ id }),
    result: nothing,
    access: 'device',
    outbox: 'revocation',
    stale: ['shares.list'],
  }),
  /** The latest first. */
  'audit.list': repeatable({
    params: z.strictObject({ limit: count.max(1_000) }),
    result: returns<AuditRecord[]>(),
    access: 'device',
  }),
};

export const PUSH_METHODS = {
  /** Whether a person would hear of a question now: a page is open, or a device takes pushes. */
  'notifications.reachAnyone': repeatable({ params: none, result: returns<boolean>(), access: 'device' }),
  'notifications.list': repeatable({ params: none, result: returns<SessionNotification[]>(), access: 'device' }),
  /** The page has heard of it. If the page is `visible`, no push is sent. Tells whether a push has reached this device. */
  'notifications.claim': repeatable({
    params: z.strictObject({ id: z.string().max(200), visible: z.boolean() }),
    result: returns<boolean>(),
    access: 'device',
  }),
  /** The bridge's public VAPID key, in base64url. */
  'push.key': repeatable({ params: none, result: returns<string>(), access: 'device' }),
  /** Replaces the device's subscription. `gone`: the push service has ended this one, so the browser must make another. */
  'push.subscribe': repeatable({ params: pushTarget, result: returns<'subscribed' | 'gone'>(), access: 'device' }),
  'push.unsubscribe': repeatable({ params: none, result: nothing, access: 'device' }),
};

export type PushTarget = z.infer<typeof pushTarget>;
