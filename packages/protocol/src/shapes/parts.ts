import * as z from 'zod';

/**
 * This folder has the shape of all that a core answers and feeds, with which a bridge checks what another machine sends. A
 * field that a shape does not name is dropped.
 */

type Fields<T> = { [K in keyof T]-?: z.ZodType<T[K]> };

/** The shape of an interface. It does not compile unless it names every field, the optional ones too. */
export function shapeOf<T>(fields: NoInfer<Fields<T>>): z.ZodType<T> & { fields: Fields<T> } {
  return Object.assign(z.object(fields as z.ZodRawShape) as z.ZodType as z.ZodType<T>, { fields });
}

export const text = z.string();
export const texts = z.array(text);
export const number = z.number();
export const flag = z.boolean();
/** Milliseconds since the epoch, within what a Date can hold. */
export const time = z.number().min(0).max(8e15);
/** A page makes a link of it. */
export const webAddress = z.string().regex(/^https?:\/\//i);

export const lineCounts = z.object({ added: number, removed: number });
export const exitStatus = z.object({ exitCode: number.nullable(), signal: text.nullable() });
export const cost = z.object({ amount: number, currency: text });
export const excerpt = z.object({ before: text, match: text, after: text });
