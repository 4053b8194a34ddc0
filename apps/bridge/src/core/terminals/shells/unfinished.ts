const ESC = 0x1b;
/** A lone ESC, or a CSI, an OSC or another string that has not come to its end. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const OPEN_SEQUENCE = /^\x1b(?:[ -/]*|\[[0-?]*[ -/]*|\][^\x07\x18\x1a]*|[PX^_][^\x18\x1a]*)$/;
/** Only a string can be longer, such as an image. Its start is enough to keep its rest from being shown as text. */
const MAX_KEPT_BYTES = 4_096;
const NOTHING = Buffer.alloc(0);

/**
 * The escape sequence in whose middle `output` ends, given the one that was open before it. A snapshot must end with it,
 * since the stream goes on with its rest.
 */
export function unfinishedAfter(earlier: Buffer, output: Buffer): Buffer {
  const start = output.lastIndexOf(ESC);
  if (start === -1 && earlier.length === 0) return NOTHING;
  const last = start === -1 ? Buffer.concat([earlier, output]) : output.subarray(start);
  return OPEN_SEQUENCE.test(last.toString('latin1')) ? Buffer.from(last.subarray(0, MAX_KEPT_BYTES)) : NOTHING;
}
