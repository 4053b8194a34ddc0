import { createHash } from 'node:crypto';
import type { PushTarget, SessionNotification } from '@flybridge/protocol';
import { messageOf } from '../errors.ts';
import { isLoopback } from '../server/site.ts';

/** How long a push service keeps a message for a phone that is off. Older news is better read in the list. */
const KEPT_SECONDS = 24 * 60 * 60;
/** Push services answer within a second. */
const REQUEST_MS = 10_000;
/** The most that RFC 8030 allows. */
const TOPIC_CHARACTERS = 32;
/** VAPID demands a contact, and Apple refuses a local one. This domain is reserved, so it is nobody's. */
const NO_CONTACT = 'mailto:flybridge@example.com';

export interface VapidKeys {
  publicKey: string;
  privateKey: string;
}

export type PushOutcome = { is: 'taken' | 'gone' } | { is: 'refused' | 'unavailable'; cause: string };

export async function newVapidKeys(): Promise<VapidKeys> {
  return (await import('web-push')).generateVAPIDKeys();
}

/** One attempt to hand a notification to a push service, encrypted for one browser. */
export async function requestPush(
  target: PushTarget,
  notification: SessionNotification,
  keys: VapidKeys,
  signal: AbortSignal,
): Promise<PushOutcome> {
  const request = await encrypt(target, notification, keys).catch(messageOf);
  if (typeof request === 'string') return { is: 'refused', cause: request };
  try {
    // The library's own sender can't be aborted, and reads an answer of any length.
    const { ok, status, body } = await fetch(target.endpoint, {
      ...request,
      redirect: 'manual',
      signal: AbortSignal.any([signal, AbortSignal.timeout(REQUEST_MS)]),
    });
    await body?.cancel();
    if (ok) return { is: 'taken' };
    if (status === 404 || status === 410) return { is: 'gone' };
    return { is: status === 429 || status >= 500 ? 'unavailable' : 'refused', cause: `it answered ${status}` };
  } catch (error) {
    return { is: 'unavailable', cause: messageOf((error as Error).cause ?? error) };
  }
}

async function encrypt(target: PushTarget, notification: SessionNotification, keys: VapidKeys): Promise<RequestInit> {
  const { generateRequestDetails } = await import('web-push');
  const { protocol, hostname, origin } = new URL(target.origin);
  const { method, headers, body } = generateRequestDetails(target, JSON.stringify(notification), {
    vapidDetails: { ...keys, subject: protocol === 'https:' && !isLoopback(hostname) ? origin : NO_CONTACT },
    TTL: KEPT_SECONDS,
    // Anything less waits until a dozing phone wakes.
    urgency: 'high',
    // A session's later news replaces what has not been delivered yet. The service can read this, so it is a hash.
    topic: createHash('sha256').update(notification.sessionId).digest('base64url').slice(0, TOPIC_CHARACTERS),
  });
  return { method, headers, body: new Uint8Array(body) };
}
