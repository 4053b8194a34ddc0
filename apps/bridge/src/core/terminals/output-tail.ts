import { StringDecoder } from 'node:string_decoder';
import { terminalText } from '@flybridge/protocol';

/** The most that an agent gets from `terminal/output`, whatever it asks for: already more than a model can read. */
const MAX_AGENT_OUTPUT_BYTES = 1024 * 1024;

/** What an agent is told of a terminal: plain text, and the newest of it, cut between two characters. */
export function outputTail(
  kept: { offset: number; bytes: Uint8Array },
  agentLimit: number | undefined,
): { output: string; truncated: boolean } {
  const limit = Math.min(agentLimit ?? Number.POSITIVE_INFINITY, MAX_AGENT_OUTPUT_BYTES);
  // The decoder holds back a last character that has only partly arrived.
  const raw = new StringDecoder('utf8').write(Buffer.from(fromCharacter(kept.bytes, 0)));
  const text = Buffer.from(terminalText(raw));
  const tail = fromCharacter(text, Math.max(0, text.length - limit));
  return { output: Buffer.from(tail).toString(), truncated: kept.offset > 0 || tail.length < text.length };
}

/** The bytes from the first UTF-8 character that starts at or after `position`. */
function fromCharacter(bytes: Uint8Array, position: number): Uint8Array {
  let start = position;
  while (((bytes[start] ?? 0) & 0xc0) === 0x80) start++;
  return bytes.subarray(start);
}
