import { crc32 } from 'node:zlib';
import { isReply, type Line, type Reading } from '../agents/wire/line.ts';
import { remember } from './remember.ts';
import { isInitialize } from './schema/acp-methods.ts';

/** Several pipes full of chunks. What has waited behind more than this was never passed on. */
const MAX_WAITING = 2_048;

/** A queue for each hop, direction, kind and method in use. */
const MAX_QUEUES = 256;

interface Waiting {
  line: Line;
  reading: Reading;
  checksum: number;
}

/**
 * Follows messages along a chain. The conductor reads each from its sender's wire and writes it to its receiver's under
 * another id, so the two are matched by method and content.
 */
export class Hops {
  readonly #queues = new Map<string, Waiting[]>();

  follow(line: Line, reading: Reading, payload: unknown): void {
    const { from, to, kind, method } = reading;
    const checksum = crc32(JSON.stringify(payload) ?? '');
    const what = `${from < to ? 'down' : 'up'} ${kind} ${isInitialize(method) ? 'initialize' : method}`;
    // Requests and replies may be rewritten on their way, and a cancellation names another id on each wire.
    const mayDiffer = kind !== 'notification' || method === '$/cancel_request';
    const waiting = { line, reading, checksum };

    if (line.source === (line.wire === 0 ? 'out' : 'in')) {
      // What a proxy passes on concerns the same entry as what it got. A reply has its request's.
      const got = isReply(kind) ? undefined : this.#take(`at ${from} ${what}`, checksum, mayDiffer);
      if (got) reading.subject = got.reading.subject;
      if (got && kind === 'request' && !got.reading.partner && got.checksum !== checksum) reading.changed = true;
      this.#put(`from ${from} ${what}`, waiting);
      return;
    }
    const sent = this.#take(`from ${from} ${what}`, checksum, mayDiffer);
    if (sent) {
      sent.reading.twin = line;
      reading.twin = sent.line;
      reading.subject = sent.reading.subject;
    }
    if (to > 0 && !isReply(kind)) this.#put(`at ${to} ${what}`, waiting);
  }

  #put(key: string, waiting: Waiting): void {
    const queue = this.#queues.get(key) ?? [];
    if (queue.push(waiting) > MAX_WAITING) queue.shift();
    remember(this.#queues, key, queue, MAX_QUEUES);
  }

  /** The oldest with the same content or else, if it `mayDiffer`, the newest. */
  #take(key: string, checksum: number, mayDiffer: boolean): Waiting | undefined {
    const queue = this.#queues.get(key) ?? [];
    const same = queue.findIndex((waiting) => waiting.checksum === checksum);
    if (same !== -1) return queue.splice(same, 1)[0];
    return mayDiffer ? queue.pop() : undefined;
  }
}
