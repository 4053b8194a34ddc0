import type { ExitStatus } from './entry.ts';

/** The user's own shells, as the bridge and the page both know them. */

/** As many as fit into the tab's toolbar. */
export const MAX_SHELLS_PER_SESSION = 8;
/** A full screen with its history takes about 6 MB of the bridge's memory at 100 columns. */
export const MAX_SHELLS = 32;
/** The same on both sides, so that a snapshot holds all that the stream would have left. */
export const SHELL_SCROLLBACK_LINES = 5_000;
/** More than a 4K display shows. */
export const MAX_SHELL_SIZE = { columns: 500, rows: 250 };
/** A paste travels in one message. */
export const MAX_SHELL_INPUT_CHARACTERS = 1_000_000;

/**
 * The CSI sequences that xterm carries out as often as their parameter says, so that a dozen bytes could keep it busy for
 * minutes. Both sides ignore one that asks for more than any screen has room for.
 */
export const REPEATED_SEQUENCES = { finals: 'ILMSTZb', maxCount: 9_999 };

export interface ShellSize {
  columns: number;
  rows: number;
}

export interface ShellInfo {
  id: string;
  /** The lowest, from 1, that no other shell of its session had when it was opened. */
  number: number;
  /** The name of the program in the foreground. */
  program: string;
  /** That program is not the shell itself. */
  busy: boolean;
  exit: ExitStatus | null;
  /** Set if it runs one of the project's commands, and ends with that. */
  run?: { name: string; command: string };
}

export type ShellEvent =
  | { type: 'output'; bytes: Uint8Array }
  /** What follows was written for this size. */
  | { type: 'size'; size: ShellSize }
  /** Output that replaces all that a terminal of this size holds. */
  | { type: 'snapshot'; size: ShellSize; bytes: Uint8Array };

const TYPES = ['output', 'size', 'snapshot'] as const;
const HEADER_BYTES = 5;

/** An event is the bytes of one terminal frame: its type (uint8), columns and rows (uint16 each), and any output. */
export function encodeShellEvent(event: ShellEvent): Uint8Array {
  const output = event.type === 'size' ? [] : event.bytes;
  const encoded = new Uint8Array(HEADER_BYTES + output.length);
  const header = new DataView(encoded.buffer);
  header.setUint8(0, TYPES.indexOf(event.type));
  if (event.type !== 'output') {
    header.setUint16(1, event.size.columns);
    header.setUint16(3, event.size.rows);
  }
  encoded.set(output, HEADER_BYTES);
  return encoded;
}

export function decodeShellEvent(encoded: Uint8Array): ShellEvent {
  const header = new DataView(encoded.buffer, encoded.byteOffset);
  const type = TYPES[header.getUint8(0)] ?? 'output';
  const size = { columns: header.getUint16(1), rows: header.getUint16(3) };
  const bytes = encoded.subarray(HEADER_BYTES);
  return type === 'output' ? { type, bytes } : type === 'size' ? { type, size } : { type, size, bytes };
}
