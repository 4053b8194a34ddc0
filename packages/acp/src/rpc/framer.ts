/** Well above the largest real message seen (a 30 MB tool result), and well below what V8 can hold in a string. */
export const MAX_LINE_BYTES = 64 * 1024 * 1024;

/** Enough of each end of a refused line to show what it was, and to find its id. */
export const END_BYTES = 256;
const LINE_FEED = 0x0a;

export type Frame = { type: 'line'; text: string } | { type: 'oversize'; head: string; tail: string; bytes: number };

/** Splits a byte stream at 0x0A and nowhere else, in time linear in its length. */
export class Framer {
  readonly #maxBytes: number;
  #pieces: Buffer[] = [];
  #bytes = 0;
  #oversizeHead: string | undefined;

  constructor(maxBytes = MAX_LINE_BYTES) {
    this.#maxBytes = maxBytes;
  }

  push(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end !== -1; end = chunk.indexOf(LINE_FEED, start)) {
      this.#keep(chunk.subarray(start, end));
      frames.push(this.#take());
      start = end + 1;
    }
    if (start < chunk.length) this.#keep(chunk.subarray(start));
    return frames;
  }

  /** The last line, if the stream ended without a line feed. */
  end(): Frame[] {
    return this.#bytes > 0 ? [this.#take()] : [];
  }

  #keep(piece: Buffer): void {
    this.#bytes += piece.length;
    this.#pieces.push(piece);
    if (this.#bytes <= this.#maxBytes) return;
    this.#oversizeHead ??= Buffer.concat(this.#pieces, Math.min(END_BYTES, this.#bytes)).toString();
    // No piece is empty but a line's last, so these hold the tail.
    const ends = this.#pieces.slice(-END_BYTES - 1).map((kept) => kept.subarray(-END_BYTES));
    this.#pieces = [Buffer.concat(ends).subarray(-END_BYTES)];
  }

  #take(): Frame {
    const whole = (this.#pieces.length === 1 && this.#pieces[0]) || Buffer.concat(this.#pieces);
    const frame: Frame =
      this.#oversizeHead === undefined
        ? { type: 'line', text: whole.toString() }
        : { type: 'oversize', head: this.#oversizeHead, tail: whole.toString(), bytes: this.#bytes };
    this.#pieces = [];
    this.#bytes = 0;
    this.#oversizeHead = undefined;
    return frame;
  }
}
