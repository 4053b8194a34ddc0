import * as z from 'zod';

/** All that is declared about a method. Its handler, the server's guard and every client take it from here. */

/** `viewer` is anyone with a read-only link to the session, `device` anyone signed in, and `server` no client at all. */
type MethodAccess = 'viewer' | 'device' | 'server';

/** How long a command may wait in a client's outbox. */
export type OutboxPolicy =
  /** Only in the memory of the page that gave it, since it can hold a secret or only that page can use its result. */
  | 'page'
  /** It acts on things as they are when it arrives, and the user may have moved on by then. */
  | 'hour'
  /** It names the turn, question, prompt or version that the user saw, so it does no harm however late it comes. */
  | 'always'
  /** It only takes access away, so it is sent however late, and whoever is signed in by then. */
  | 'revocation';

/** A method whose answers change. Any further names are parameters, and narrow it to the answers that share their values. */
export type Staleness = string | readonly [method: string, ...params: string[]];

interface Signature {
  params: z.ZodType;
  /** What another machine answers is checked with it. */
  result: z.ZodType;
  access: MethodAccess;
}

interface Effects {
  outbox: OutboxPolicy;
  stale: readonly Staleness[];
}

export type Declaration = Signature & ({ repeatable: true; stale: readonly [] } | ({ repeatable: false } & Effects));
export type MethodGroup = Record<string, Declaration>;

export type ParamsOf<D extends Declaration> = z.infer<D['params']>;
export type ResultOf<D extends Declaration> = z.infer<D['result']>;

/** A result that is never checked, since only the bridge's own server gives it. */
export function returns<T>(): z.ZodType<T> {
  return z.custom<T>();
}

export const nothing = z.null();

/** A method that only reads, holds only for one connection, or does the same however often it is called. */
export function repeatable<const D extends Signature>(declared: D): D & { repeatable: true; stale: readonly [] } {
  return { ...declared, repeatable: true, stale: [] };
}

/** A method that changes something. It acts once for each request id, however often that is sent. */
export function command<const D extends Signature & Effects>(declared: D): D & { repeatable: false } {
  return { ...declared, repeatable: false };
}
