import * as z from 'zod';

/** The parameters of the methods for notifications and Web Push. */

/** Several times what any push service hands out. */
const MAX_URL_CHARACTERS = 4_096;

const pushTarget = z.strictObject({
  endpoint: z.url({ protocol: /^https$/, error: 'must be an https address' }).max(MAX_URL_CHARACTERS),
  /** In base64url: an uncompressed P-256 point of 65 bytes, and a secret of 16. */
  keys: z.strictObject({ p256dh: z.string().regex(/^B[\w-]{86}=?$/), auth: z.string().regex(/^[\w-]{22}(==)?$/) }),
  /** The page's origin, which a push service is given as the sender's contact. */
  origin: z.url({ protocol: /^https?$/ }).max(MAX_URL_CHARACTERS),
});

export const pushParams = {
  'notifications.list': z.strictObject({}),
  /** The page has heard of it. If the page is `visible`, no push is sent. */
  'notifications.claim': z.strictObject({ id: z.string().max(200), visible: z.boolean() }),
  'push.key': z.strictObject({}),
  /** A device has one subscription, which this replaces. */
  'push.subscribe': pushTarget,
  'push.unsubscribe': z.strictObject({}),
};

export type PushTarget = z.infer<typeof pushTarget>;
