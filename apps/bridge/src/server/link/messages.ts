import type { Acknowledgement, Actor, CoreMethod } from '@flybridge/protocol';
import * as z from 'zod';

/**
 * What a bridge and another machine's core say to each other. The core begins with one line of JSON, and then both use lanes. A
 * channel stands for one connection to the core.
 */

/** Raise it when one version can no longer work with the other's messages, methods or shapes. */
export const LINK_VERSION = 1;

const word = z.string().regex(/^[\w.+-]{1,100}$/);

/** Every version must be able to read every other's. */
export const hello = z.object({
  link: z.int(),
  version: word,
  build: word,
  /** Tells one running bridge from any other. */
  instance: z.string().max(200),
  canRestart: z.boolean(),
  /** It was started by a bridge, and nobody has asked it for a page since. */
  isHeadless: z.boolean(),
  now: z.number().min(0).max(8e15),
});
export type Hello = z.infer<typeof hello>;

export type ToCore =
  /** Only a channel that `watches` is told of the session list and the store. */
  | { type: 'open'; channel: number; actor: Actor; watches: boolean }
  /** The message's bytes, if it has any, are the parameter `bytes`. */
  | { type: 'call'; channel: number; call: number; method: CoreMethod; params: object; id: string | undefined }
  | { type: 'acknowledge'; channel: number; message: Acknowledgement }
  | { type: 'close'; channel: number };

export const fromCore = z.discriminatedUnion('type', [
  /** With bytes, it is a terminal's frame. */
  z.object({ type: z.literal('feed'), channel: z.int(), message: z.unknown().optional() }),
  /** With bytes, those are the result. */
  z.object({ type: z.literal('result'), call: z.int(), result: z.unknown().optional() }),
  z.object({
    type: z.literal('error'),
    call: z.int(),
    code: z.enum(['invalid', 'forbidden', 'not-found', 'conflict', 'internal']).catch('internal'),
    message: z.string().transform((text) => text.slice(0, 10_000)),
  }),
  /** It is shutting down in good order. */
  z.object({ type: z.literal('goodbye') }),
]);
export type FromCore = z.input<typeof fromCore>;

/** Whether there are bytes (uint8), the length of the JSON (uint32), the JSON, the bytes. */
export function encodeMessage(message: ToCore | FromCore, bytes?: Uint8Array): Buffer {
  const json = Buffer.from(JSON.stringify(message));
  const header = Buffer.alloc(5, Number(bytes !== undefined));
  header.writeUInt32BE(json.length, 1);
  return Buffer.concat(bytes ? [header, json, bytes] : [header, json]);
}

/**
 * Parsing and checking take memory for each value, far more than its bytes. These are many times what the largest list has.
 */
const MAX_JSON = { containers: 200_000, values: 1_000_000 };
const [QUOTE, BACKSLASH, COMMA, BRACKET, BRACE] = Buffer.from('"\\,[{');

export function hasTooManyValues(encoded: Buffer): boolean {
  const end = Math.min(encoded.length, 5 + encoded.readUInt32BE(1));
  if (end < MAX_JSON.containers) return false;
  let [containers, values, isInString] = [0, 0, false];
  for (let at = 5; at < end; at++) {
    const byte = encoded[at];
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) at += Number(byte === BACKSLASH);
    else if (byte === COMMA) values++;
    else if (byte === BRACKET || byte === BRACE) containers++;
  }
  return containers > MAX_JSON.containers || values > MAX_JSON.values;
}

export function decodeMessage(encoded: Buffer): { message: unknown; bytes: Uint8Array | undefined } {
  const end = 5 + encoded.readUInt32BE(1);
  const bytes = encoded.readUInt8(0) ? new Uint8Array(encoded.subarray(end)) : undefined;
  return { message: JSON.parse(encoded.toString('utf8', 5, end)), bytes };
}

/** Prompts, and what is done to a queue or a turn. Their order matters, and a large prompt is one of them. */
export function concernsTurns(method: string): boolean {
  return /^(session|queue|task|race)\.|^question\.reject$/.test(method);
}
