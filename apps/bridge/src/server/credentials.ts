import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

/**
 * A browser proves that it once had the secret with two values: a cookie, which scripts can't read, and a key, which
 * other servers on this host never receive. Cookies ignore ports, so the cookie alone would not be enough.
 * Both are signed with the secret, so they outlive a restart and need no record.
 */
export class Credentials {
  /** Differs between data folders, so that two bridges on one host don't overwrite each other's cookie. */
  readonly cookieName: string;
  readonly #secret: string;

  constructor(secret: string) {
    this.#secret = secret;
    this.cookieName = `flybridge-${this.#sign('name', '').slice(0, 12)}`;
  }

  isSecret(token: unknown): boolean {
    return typeof token === 'string' && same(token, this.#secret);
  }

  /** A browser that has a cookie of ours keeps it, so that its other tabs stay signed in. */
  issue(presentCookie: string | undefined): { cookie: string; key: string } {
    const nonce = randomBytes(16).toString('hex');
    const cookie = this.#isOurs(presentCookie) ? presentCookie : `${nonce}.${this.#sign('cookie', nonce)}`;
    return { cookie, key: this.#sign('key', cookie) };
  }

  verify(cookie: string | undefined, key: string | undefined): boolean {
    return this.#isOurs(cookie) && key !== undefined && same(key, this.#sign('key', cookie));
  }

  #isOurs(cookie: string | undefined): cookie is string {
    const [nonce, signature] = cookie?.split('.') ?? [];
    return nonce !== undefined && signature !== undefined && same(signature, this.#sign('cookie', nonce));
  }

  #sign(purpose: string, value: string): string {
    return createHmac('sha256', this.#secret).update(`${purpose}:${value}`).digest('hex');
  }
}

/** Compares in constant time, whatever the lengths. */
function same(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}
