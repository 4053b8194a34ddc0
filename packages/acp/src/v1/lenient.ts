import { z } from 'zod';

/** Schemas that are liberal with agents: a field or an item that is malformed costs only itself. */

/** Absent, null and malformed all read as undefined. */
export function maybe<T>(schema: z.ZodType<T>): z.ZodType<T | undefined> {
  return schema
    .nullish()
    .catch(undefined)
    .transform((value) => value ?? undefined);
}

/** A list without the items that don't fit. */
export function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.array(maybe(item)).transform((items) => items.filter((value) => value !== undefined));
}
