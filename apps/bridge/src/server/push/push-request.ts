import { createHash } from 'node:crypto';
import type { PushTarget, SessionNotification } from '@flybridge/protocol';
import { parse } from 'tldts';
import type { RequestInit, Response } from 'undici';
import { generateRequestDetails, generateVAPIDKeys } from 'web-push';
import { messageOf } from '../../platform/errors.ts';
import { mask } from '../../platform/masking.ts';
import { outgoingFetch } from '../../platform/outgoing-fetch.ts';

/** How long a push service keeps a message for a phone that is off. Older news is better read in the list. */
const KEPT_SECONDS = 24 * 60 * 60;
/** Push services answer within a second. */
const REQUEST_MS = 10_000;
/** The most that RFC 8030 allows. */
const TOPIC_CHARACTERS = 32;
/** A reason is a word or a sentence. A proxy may answer with a whole page. */
const REASON_CHARACTERS = 300;
/** VAPID demands a contact, and Apple refuses a local one. This domain is reserved, so it is nobody's. */
const NO_CONTACT = 'mailto:flybridge@example.com';

export interface VapidKeys {
  publicKey: string;
  privateKey: string;
}

export type PushOutcome = { is: 'taken' | 'gone' } | { is: 'refused' | 'unavailable'; cause: string };

export async function newVapidKeys(): Promise<VapidKeys> {
  return generateVAPIDKeys();
}

/** One attempt to hand a notification to a push service, encrypted for one browser. */
export async function requestPush(
  target: PushTarget,
  notification: SessionNotification,
  keys: VapidKeys,
  signal: AbortSignal,
): Promise<PushOutcome> {
  let request: RequestInit;
  try {
    request = encrypt(target, notification, keys);
  } catch (error) {
    return { is: 'refused', cause: messageOf(error) };
  }
  try {
    // The library's own sender can't be aborted, and reads an answer of any length.
    const response = await outgoingFetch(target.endpoint, {
      ...request,
      redirect: 'manual',
      signal: AbortSignal.any([signal, AbortSignal.timeout(REQUEST_MS)]),
    });
    const { ok, status } = response;
    const reason = await reasonIn(response, target);
    if (ok) return { is: 'taken' };
    if (status === 404 || status === 410) return { is: 'gone' };
    const cause = `it answered ${status} ${reason}`.trim();
    return { is: status === 429 || status >= 500 ? 'unavailable' : 'refused', cause };
  } catch (error) {
    return { is: 'unavailable', cause: messageOf(error) };
  }
}

/** The start of the answer, as one line for the log. It may quote the endpoint, whose last part is a secret. */
async function reasonIn({ body }: Response, { endpoint }: PushTarget): Promise<string> {
  const token = endpoint.split(/[/=]/).findLast(Boolean) ?? endpoint;
  let text = '';
  try {
    for await (const chunk of body ?? []) {
      text += Buffer.from(chunk).toString();
      if (text.length > REASON_CHARACTERS + token.length) break;
    }
  } catch {
    // The status stands, though the answer broke off.
  }
  return mask(text, [token])
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, REASON_CHARACTERS);
}

/** Apple takes only a contact under a public top-level domain: not `.local`, a bare name or an IP address. */
function contactFor(origin: string): string {
  const { isIcann, publicSuffix } = parse(origin);
  // The list of public suffixes has `home.arpa`, which is for private networks.
  return origin.startsWith('https:') && isIcann && !publicSuffix?.endsWith('arpa') ? origin : NO_CONTACT;
}

function encrypt(target: PushTarget, notification: SessionNotification, keys: VapidKeys): RequestInit {
  const { method, headers, body } = generateRequestDetails(target, JSON.stringify(notification), {
    vapidDetails: { ...keys, subject: contactFor(new URL(target.origin).origin) },
    TTL: KEPT_SECONDS,
    // Anything less waits until a dozing phone wakes.
    urgency: 'high',
    // A session's later news replaces what has not been delivered yet. The service can read this, so it is a hash.
    topic: createHash('sha256').update(notification.sessionId).digest('base64url').slice(0, TOPIC_CHARACTERS),
  });
  return { method, headers, body: new Uint8Array(body) };
}
