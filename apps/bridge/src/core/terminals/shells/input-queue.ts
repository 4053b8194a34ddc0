/** Room for the longest paste, at three bytes a character. */
const MAX_UNREAD_BYTES = 4 * 1024 * 1024;
/** A program that keeps asking and never reads would otherwise leave a million answers here. */
const MAX_UNREAD_PIECES = 1_000;
/** A PTY takes a few kB at a time, and does not say when it has room. The wait doubles while it takes nothing. */
const RETRY_MS = { least: 1, most: 100 };

/** Input that a PTY has not taken yet. node-pty's own queue has no bound, and spins while a program does not read. */
export class InputQueue {
  readonly #offer: (bytes: Buffer) => number;
  readonly #pieces: Buffer[] = [];
  #unread = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `offer` returns how many of the bytes were taken. */
  constructor(offer: (bytes: Buffer) => number) {
    this.#offer = offer;
  }

  /** False if there is no room, and then none of it is sent. */
  push(bytes: Buffer): boolean {
    if (this.#unread + bytes.length > MAX_UNREAD_BYTES || this.#pieces.length >= MAX_UNREAD_PIECES) return false;
    this.#pieces.push(bytes);
    this.#unread += bytes.length;
    if (!this.#timer) this.#drain(RETRY_MS.least);
    return true;
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pieces.length = 0;
    this.#unread = 0;
  }

  #drain(waited: number): void {
    const before = this.#unread;
    for (let piece = this.#pieces.shift(); piece; piece = this.#pieces.shift()) {
      const taken = this.#offer(piece);
      this.#unread -= taken;
      if (taken === piece.length) continue;
      this.#pieces.unshift(piece.subarray(taken));
      const wait = this.#unread < before ? RETRY_MS.least : Math.min(2 * waited, RETRY_MS.most);
      this.#timer = setTimeout(() => this.#drain(wait), wait);
      return;
    }
    this.#timer = undefined;
  }
}
