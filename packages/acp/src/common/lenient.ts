import * as z from 'zod';

/** Schemas that are liberal with agents: a field or an item that is malformed costs only itself. */

/** Absent, null and malformed all read as undefined. */
export function maybe<T>(schema: z.ZodType<T>): z.ZodType<T | undefined> {
  return schema
    .nullish()
    .catch(undefined)
    .transform((value) => value ?? undefined);
}

/** For a field that null clears. Absent and malformed both read as undefined. */
export function clearable<T>(schema: z.ZodType<T>): z.ZodType<T | null | undefined> {
  return schema.nullish().catch(undefined);
}

/** Text that is cut to a length, because it becomes part of a session's state. */
export function shortText(length: number): z.ZodType<string> {
  return z.string().transform((text) => text.slice(0, length));
}

/** A list without the items that don't fit, and no longer than `most`. */
export function listOf<T>(item: z.ZodType<T>, most?: number): z.ZodType<T[]> {
  return z.array(maybe(item)).transform((items) => items.filter((value) => value !== undefined).slice(0, most));
}
