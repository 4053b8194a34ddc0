import type { WayIn } from '@flybridge/protocol';
import { hashOf, newToken } from '../../platform/tokens.ts';
import type { Identity } from '../../store/grant.ts';

/** Far more than are ever waiting to be used. The oldest gives way. */
const MAX_TICKETS = 100;

/** The right to sign in, which a way in has established. */
export interface Admission {
  via: WayIn;
  identity: Identity | null;
  /** The identity is a proxy's word, which every request then needs. */
  vouched?: boolean;
  /** The sign-in ends by then. */
  until?: number;
}

type Ticket<T> = T & {
  expiresAt: number;
  /** It holds only while this device is signed in. */
  issuer?: string;
};

/** Tokens that each work once, and stand for a `T`. They are kept in memory alone. */
export class Tickets<T extends object> {
  readonly #byHash = new Map<string, Ticket<T>>();

  /** Returns the token. It takes the place of the issuer's earlier one. */
  issue(value: T, lifetimeMs: number, issuer?: string): string {
    const token = newToken();
    for (const [hash, ticket] of this.#byHash)
      if (this.#byHash.size >= MAX_TICKETS || (issuer !== undefined && ticket.issuer === issuer))
        this.#byHash.delete(hash);
    this.#byHash.set(hashOf(token), { ...value, issuer, expiresAt: Date.now() + lifetimeMs });
    return token;
  }

  /** Uses a ticket up, and returns it unless it had expired. */
  take(token: string): Ticket<T> | undefined {
    const hash = hashOf(token);
    const ticket = this.#byHash.get(hash);
    this.#byHash.delete(hash);
    return ticket && ticket.expiresAt > Date.now() ? ticket : undefined;
  }

  clear(): void {
    this.#byHash.clear();
  }
}
