import type { Readable, Writable } from 'node:stream';
import { SendWindow } from '../send-window.ts';

/**
 * Messages over one stream of bytes, such that a large one holds up only its own lane. A small message goes at once, unless its
 * lane is busy. Large ones go in pieces, lane by lane in turn, and only as fast as the other side confirms them, so that no
 * buffer on the way fills up.
 *
 * A frame is its kind (uint8), its lane's number (uint32), its length (uint32), and its bytes.
 */

const [WHOLE, PIECE, LAST_PIECE, CONFIRMATION, HEARTBEAT] = [0, 1, 2, 3, 4];
const HEADER_BYTES = 9;
/** An eighth of a second at 1 Mbit/s. */
export const PIECE_BYTES = 16 * 1024;
const HEARTBEAT_MS = 4_000;
/** Far more than there are transfers at once. */
const MAX_OPEN_LANES = 4_096;

export interface LanesOptions {
  input: Readable;
  output: Writable;
  /** Of unfinished messages that have come, and again of small ones that the other side has not taken. */
  maxBytes: number;
  /** How long the other side may send nothing before the link counts as dead. */
  silenceMs: number;
  /** If it throws, the link ends. */
  onMessage(message: Buffer): void;
  /** Called once. */
  onEnd(problem: string): void;
}

interface Lane {
  number: number;
  /** What is left of the first, and the later ones. */
  messages: Buffer[];
}

export class Lanes {
  readonly #options: LanesOptions;
  /** Those with something to send. The first one's turn is next. */
  readonly #busy = new Map<string, Lane>();
  readonly #window = new SendWindow();
  readonly #arriving = new Map<number, Buffer[]>();
  readonly #heartbeat: NodeJS.Timeout;
  #arrivingBytes = 0;
  #unread: Buffer = Buffer.alloc(0);
  #lastLane = 0;
  #missedHeartbeats = 0;
  #hasEnded = false;

  constructor(options: LanesOptions) {
    const { input, output, silenceMs } = options;
    this.#options = options;
    for (const stream of [input, output]) stream.on('error', () => this.end('The connection has broken.'));
    for (const event of ['end', 'close']) input.on(event, () => this.end('The connection has ended.'));
    input.on('data', (chunk: Buffer) => this.#read(chunk)).resume();
    // Heartbeats are counted and not time, so that a pause of this process is not taken for silence of the other.
    this.#heartbeat = setInterval(() => {
      if (++this.#missedHeartbeats * HEARTBEAT_MS > silenceMs) this.end(`Nothing has come for ${silenceMs / 1000} s.`);
      else this.#write(HEARTBEAT);
    }, HEARTBEAT_MS).unref();
  }

  send(key: string, message: Buffer): void {
    const lane = this.#busy.get(key);
    if (lane) lane.messages.push(message);
    else if (message.length <= PIECE_BYTES) this.#write(WHOLE, 0, message);
    else {
      this.#lastLane = (this.#lastLane + 1) >>> 0;
      this.#busy.set(key, { number: this.#lastLane, messages: [message] });
      this.#sendPieces();
    }
  }

  /** The streams are their owner's to close. */
  end(problem: string): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    clearInterval(this.#heartbeat);
    this.#busy.clear();
    this.#arriving.clear();
    this.#options.onEnd(problem);
  }

  #sendPieces(): void {
    // A lane that is put back comes round again.
    for (const [key, lane] of this.#busy) {
      if (this.#window.isFull) return;
      const { number, messages } = lane;
      const message = messages.shift() ?? Buffer.alloc(0);
      const isLast = message.length <= PIECE_BYTES;
      if (!isLast) messages.unshift(message.subarray(PIECE_BYTES));
      this.#busy.delete(key);
      this.#window.noteSent();
      this.#write(isLast ? LAST_PIECE : PIECE, number, message.subarray(0, PIECE_BYTES));
      while (isLast && messages[0] && messages[0].length <= PIECE_BYTES) this.#write(WHOLE, 0, messages.shift());
      if (messages.length > 0) this.#busy.set(key, lane);
    }
  }

  #write(kind: number, lane = 0, bytes: Buffer = Buffer.alloc(0)): void {
    const { output, maxBytes } = this.#options;
    if (output.writableLength > maxBytes) this.end('The other side has stopped reading.');
    if (this.#hasEnded) return;
    const header = Buffer.alloc(HEADER_BYTES, kind);
    header.writeUInt32BE(lane, 1);
    header.writeUInt32BE(bytes.length, 5);
    output.write(Buffer.concat([header, bytes]));
  }

  #read(chunk: Buffer): void {
    if (this.#hasEnded) return;
    this.#missedHeartbeats = 0;
    let unread = Buffer.concat([this.#unread, chunk]);
    try {
      while (unread.length >= HEADER_BYTES && !this.#hasEnded) {
        const end = HEADER_BYTES + unread.readUInt32BE(5);
        if (end > HEADER_BYTES + PIECE_BYTES) throw new Error('a frame is too long');
        if (unread.length < end) break;
        this.#take(unread.readUInt8(0), unread.readUInt32BE(1), unread.subarray(HEADER_BYTES, end));
        unread = unread.subarray(end);
      }
    } catch (error) {
      this.end(`It has sent something that is not valid: ${(error as Error).message}.`);
    }
    this.#unread = unread;
  }

  #take(kind: number, lane: number, bytes: Buffer): void {
    if (kind === WHOLE) this.#options.onMessage(bytes);
    else if (kind === PIECE || kind === LAST_PIECE) this.#takePiece(lane, bytes, kind === LAST_PIECE);
    else if (kind === CONFIRMATION) this.#takeConfirmation();
    else if (kind !== HEARTBEAT) throw new Error('a frame is of no known kind');
  }

  #takePiece(lane: number, bytes: Buffer, isLast: boolean): void {
    const { maxBytes, onMessage } = this.#options;
    if (!isLast && bytes.length < PIECE_BYTES) throw new Error('a piece is too short');
    const pieces = this.#arriving.get(lane) ?? [];
    // A copy, or it would keep all of the chunk that it came in.
    pieces.push(Buffer.from(bytes));
    this.#arriving.set(lane, pieces);
    this.#arrivingBytes += bytes.length;
    if (this.#arrivingBytes > maxBytes || this.#arriving.size > MAX_OPEN_LANES)
      throw new Error(`more than ${maxBytes / 1024 / 1024} MiB at once`);
    this.#write(CONFIRMATION);
    if (!isLast) return;
    const message = Buffer.concat(pieces);
    this.#arriving.delete(lane);
    this.#arrivingBytes -= message.length;
    onMessage(message);
  }

  #takeConfirmation(): void {
    if (!this.#window.noteConfirmed()) throw new Error('it confirms what was never sent');
    this.#sendPieces();
  }
}
