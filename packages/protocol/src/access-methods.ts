import * as z from 'zod';
import { MAX_SHARE_HOURS, MAX_SHARE_LABEL_CHARACTERS } from './access.ts';
import { count, id, inSession } from './params.ts';

export const accessParams = {
  'devices.list': z.strictObject({}),
  'devices.pair': z.strictObject({}),
  /** A device that revokes itself signs out. */
  'devices.revoke': z.strictObject({ id }),
  'shares.list': z.strictObject({}),
  'shares.create': inSession.extend({
    hours: z.number().positive().max(MAX_SHARE_HOURS),
    label: z.string().trim().max(MAX_SHARE_LABEL_CHARACTERS).optional(),
  }),
  'shares.revoke': z.strictObject({ id }),
  /** The latest first. */
  'audit.list': z.strictObject({ limit: count.max(1_000) }),
};
