import * as z from 'zod';

/** The parts from which methods' parameters are made. */

/** Ids end up in URLs and folder names, so they keep to an alphabet that is safe in both. */
export const id = z.string().regex(/^[a-z0-9]{8,40}$/);
export const path = z.string().min(1).max(4096);
export const entryId = z.int().positive();
export const count = z.int().nonnegative();

export const inSession = z.strictObject({ sessionId: id });
