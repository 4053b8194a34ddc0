/** Terminal output travels as binary frames: the stream (uint32), the offset of the first byte (float64), the bytes. */

export interface TerminalFrame {
  /** Chosen by the page when it attaches. */
  stream: number;
  /** Counted from the terminal's first byte. A jump means that the bytes between are no longer kept. */
  offset: number;
  bytes: Uint8Array;
}

export const FRAME_HEADER_BYTES = 12;

export function encodeTerminalFrame({ stream, offset, bytes }: TerminalFrame): Uint8Array {
  const frame = new Uint8Array(FRAME_HEADER_BYTES + bytes.length);
  const header = new DataView(frame.buffer);
  header.setUint32(0, stream);
  header.setFloat64(4, offset);
  frame.set(bytes, FRAME_HEADER_BYTES);
  return frame;
}

export function decodeTerminalFrame(frame: Uint8Array): TerminalFrame {
  const header = new DataView(frame.buffer, frame.byteOffset);
  return { stream: header.getUint32(0), offset: header.getFloat64(4), bytes: frame.subarray(FRAME_HEADER_BYTES) };
}
