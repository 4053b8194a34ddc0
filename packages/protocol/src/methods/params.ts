import * as z from 'zod';
import { MAX_QUERY_CHARACTERS } from '../limits.ts';

/** The parts from which methods' parameters are made. */

/** Ids end up in URLs and folder names, so they keep to an alphabet that is safe in both. */
export const id = z.string().regex(/^[a-z0-9]{8,40}$/);
export const path = z.string().min(1).max(4096);
export const name = z.string().min(1).max(200);
/** A branch or a remote. Git checks the rest, and must not take it for an option. */
export const refName = z
  .string()
  .max(255)
  .regex(/^[^-\0][^\0]*$/, 'a name can’t be empty or begin with a hyphen');
export const query = z.string().max(MAX_QUERY_CHARACTERS);
export const entryId = z.int().positive();
export const count = z.int().nonnegative();
export const blobId = z.string().regex(/^[\da-f]{64}$/);
/** Only for methods that the server calls, since JSON has no such type. */
export const bytes = z.instanceof(Uint8Array);
/** The same as a result, which may be a view of any kind of buffer. */
export const anyBytes = z.instanceof<typeof Uint8Array<ArrayBufferLike>>(Uint8Array);

export const none = z.strictObject({});
export const inSession = z.strictObject({ sessionId: id });

export const shellLine = z
  .string()
  .trim()
  .max(4096)
  .regex(/^[^\0]*$/);

/** Without it, a diff is sent whole. */
export const abridge = z.enum(['long-lines', 'all']).optional();
