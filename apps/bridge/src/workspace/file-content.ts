import { extname } from 'node:path';
import type { FileContent } from '@flybridge/protocol';
import { decodeText } from './text-encoding.ts';

/** About 100,000 lines, which an editor in a page still handles well. */
export const MAX_SHOWN_BYTES = 4 * 1024 * 1024;

/** SVG is text, and is shown as text. */
const IMAGE_TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.ico': 'image/x-icon',
};

/** A file's bytes as a page can show them. */
export function contentOf(path: string, bytes: Buffer): FileContent {
  const size = bytes.length;
  const mimeType = IMAGE_TYPES[extname(path).toLowerCase()];
  if (mimeType) return { kind: 'image', mimeType, base64: bytes.toString('base64'), size };
  const decoded = decodeText(bytes);
  if (!decoded) return { kind: 'binary', size };
  const { encoding, bom } = decoded.format;
  const name = { utf8: 'UTF-8', utf16le: 'UTF-16 LE', utf16be: 'UTF-16 BE', latin1: 'Latin-1' }[encoding];
  return { kind: 'text', text: decoded.text, encoding: bom ? `${name} with BOM` : name };
}
