import type { RateLimiterMemory as Limiter } from 'rate-limiter-flexible';
// @ts-expect-error: this file has no types of its own. The package's index would load a limiter for every database.
import RateLimiterMemory from 'rate-limiter-flexible/lib/RateLimiterMemory.js';

/** More than anyone mistypes, and it keeps a stranger from filling the logs. */
const FAILURES = 10;
const WINDOW_SECONDS = 60;

/** One customer of a provider has a whole /64. */
function networkOf(address: string): string {
  if (!address.includes(':')) return address;
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  return [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail].slice(0, 4).join(':');
}

/** Limits the failed attempts to sign in from each address. */
export class Attempts {
  readonly #limiter: Limiter = new RateLimiterMemory({ points: FAILURES, duration: WINDOW_SECONDS });

  /** The seconds that this address has to wait, or 0. */
  async waitOf(address: string): Promise<number> {
    const used = await this.#limiter.get(networkOf(address));
    return used && used.consumedPoints >= FAILURES ? Math.ceil(used.msBeforeNext / 1000) : 0;
  }

  async failed(address: string): Promise<void> {
    await this.#limiter.penalty(networkOf(address));
  }
}
