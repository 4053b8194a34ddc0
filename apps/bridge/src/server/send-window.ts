/** How many pieces may be on their way. The most is what OpenSSH lets a channel have. */
const SIZE = { min: 2, max: 128 };
/** The window grows until pieces wait this long in buffers, which is then what they add to a small message's time. */
const TARGET_DELAY_MS = 50;

/** Paces the pieces of large messages, so that no buffer on the way fills up. The other side confirms each, in order. */
export class SendWindow {
  /** When each unconfirmed piece was sent. */
  readonly #unconfirmed: number[] = [];
  #size = SIZE.min;
  #shortestTripMs = Number.POSITIVE_INFINITY;

  get isFull(): boolean {
    return this.#unconfirmed.length >= this.#size;
  }

  noteSent(): void {
    this.#unconfirmed.push(performance.now());
  }

  /** False if no piece was waiting for it. */
  noteConfirmed(): boolean {
    const { isFull } = this;
    const sentAt = this.#unconfirmed.shift();
    if (sentAt === undefined) return false;
    const tripMs = performance.now() - sentAt;
    this.#shortestTripMs = Math.min(this.#shortestTripMs, tripMs);
    const step = tripMs > this.#shortestTripMs + TARGET_DELAY_MS ? -1 : Number(isFull);
    this.#size = Math.max(SIZE.min, Math.min(SIZE.max, this.#size + step));
    return true;
  }
}
