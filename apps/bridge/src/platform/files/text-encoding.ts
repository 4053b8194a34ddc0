import { isUtf8 } from 'node:buffer';
import type { TextFormat } from '@flybridge/protocol';

export const PLAIN_UTF8: TextFormat = { encoding: 'utf8', bom: false, crlf: false };

const BOM = '\ufeff';
const BARE_LINE_FEED = /(?<!\r)\n/g;

/** The text without its byte order mark, or undefined if the bytes are not text. */
export function decodeText(bytes: Buffer): { text: string; format: TextFormat } | undefined {
  const encoding = encodingOf(bytes);
  const whole = encoding === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(encoding);
  if (whole.includes('\0')) return undefined;
  const bom = whole.startsWith(BOM);
  const crlf = whole.includes('\r\n') && whole.search(BARE_LINE_FEED) === -1;
  return { text: bom ? whole.slice(1) : whole, format: { encoding, bom, crlf } };
}

function encodingOf(bytes: Buffer): TextFormat['encoding'] {
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    const [first, second] = bytes;
    // Without a mark, UTF-16 shows by the zero half of a first character that is ASCII.
    if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && bytes[3] === 0)) return 'utf16le';
    if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && bytes[2] === 0)) return 'utf16be';
  }
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

/** The bytes for `text` in a file's format. Throws if the encoding has no place for one of its characters. */
export function encodeText(text: string, { encoding, bom, crlf }: TextFormat): Buffer {
  // Models write LF whatever they read, which would leave a Windows file with mixed line ends.
  const lines = crlf ? text.replace(BARE_LINE_FEED, '\r\n') : text;
  const whole = bom && !lines.startsWith(BOM) ? BOM + lines : lines;
  const foreign = encoding === 'latin1' && /[^\0-\xff]/u.exec(whole);
  if (foreign) throw new Error(`it is not saved as Unicode, and its encoding has no "${foreign[0]}"`);
  return encoding === 'utf16be' ? Buffer.from(whole, 'utf16le').swap16() : Buffer.from(whole, encoding);
}
