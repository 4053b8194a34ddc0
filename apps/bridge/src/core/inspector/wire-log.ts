import { EventEmitter } from 'node:events';
import { type Captured, isMessage, type Line, type Start } from '../agents/wire/line.ts';
import { Reader } from './reader.ts';

/** About 17,000 chunks, which is several long turns. Reading all of it holds the bridge up for under a tenth of a second. */
export const MAX_LOG_WEIGHT = 8 * 1024 * 1024;

/** What a line costs beside its text, in the same unit: a character, which is mostly a byte. */
const LINE_WEIGHT = 256;

/** A full log drops this much at once, so that dropping costs little for each line. */
export const DROP_WEIGHT = MAX_LOG_WEIGHT / 16;

/** One session's traffic, over all starts of its agent. The oldest lines go first. */
export class WireLog extends EventEmitter<{ change: [] }> {
  weight = 0;
  dropped = 0;
  /** When it was last written or read. */
  usedAt = Date.now();
  readonly #lines: Line[] = [];
  readonly #readers = new WeakMap<Start, Reader>();
  readonly #onWeight: (change: number) => void;
  /** It starts from the clock, so that what a page remembers of an earlier log names no line of this one. */
  #nextSeq = Date.now() * 1_000;
  /** The lines before this one have been read. */
  #unread = this.#nextSeq;

  constructor(onWeight: (change: number) => void) {
    super();
    // Every page with an open Inspector listens.
    this.setMaxListeners(0);
    this.#onWeight = onWeight;
  }

  get lastSeq(): number {
    return this.#nextSeq - 1;
  }

  /** As they were captured, and so not all with a reading. */
  get lines(): readonly Line[] {
    return this.#lines;
  }

  /** Undefined if it has been dropped. */
  line(seq: number): Line | undefined {
    return this.#lines[seq - this.#firstSeq];
  }

  /** `recordedAt` is for a line of a replay, in place of both clocks. */
  add(
    start: Start,
    source: Line['source'],
    wire: number,
    { text, size, masked, cut }: Captured,
    recordedAt?: number,
  ): Line {
    const line: Line = {
      seq: this.#nextSeq++,
      start,
      at: recordedAt ?? Date.now(),
      tick: recordedAt ?? performance.now(),
      source,
      wire,
      text,
      size,
      masked,
      cut,
      entryId: undefined,
      byHand: undefined,
      reading: undefined,
    };
    this.#lines.push(line);
    this.usedAt = Date.now();
    this.#weigh(text.length + LINE_WEIGHT);
    if (this.weight > MAX_LOG_WEIGHT) this.drop(DROP_WEIGHT);
    this.emit('change');
    return line;
  }

  /** All lines, each message with its reading. */
  read(): readonly Line[] {
    for (const line of this.#lines.slice(Math.max(0, this.#unread - this.#firstSeq))) this.#read(line);
    this.#unread = this.#nextSeq;
    this.usedAt = Date.now();
    return this.#lines;
  }

  /** Lets go of the oldest lines that make up this weight. */
  drop(weight: number): void {
    let [count, freed] = [0, 0];
    for (const line of this.#lines) {
      if (freed >= weight) break;
      // A reply that is still to come needs its request's method and time. No chunk has an id, so none is parsed.
      if (line.seq >= this.#unread && line.text.includes('"id"')) this.#read(line);
      freed += line.text.length + LINE_WEIGHT;
      line.text = '';
      count++;
    }
    this.#lines.splice(0, count);
    this.dropped += count;
    this.#weigh(-freed);
    this.emit('change');
  }

  /** For a replay that goes back. */
  clear(): void {
    this.#lines.length = 0;
    this.#unread = this.#nextSeq;
    this.dropped = 0;
    this.#weigh(-this.weight);
    this.emit('change');
  }

  get #firstSeq(): number {
    return this.#nextSeq - this.#lines.length;
  }

  #read(line: Line): void {
    if (!isMessage(line)) return;
    const reader = this.#readers.get(line.start) ?? new Reader(line.start.parties.length - 1);
    this.#readers.set(line.start, reader);
    reader.read(line);
  }

  #weigh(change: number): void {
    this.weight += change;
    this.#onWeight(change);
  }
}
