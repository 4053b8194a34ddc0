import { extname } from 'node:path';
import { encodingName, type FileContent } from '@flybridge/protocol';
import { decodeText } from '../../platform/files/text-encoding.ts';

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

export function imageTypeOf(path: string): string | undefined {
  return IMAGE_TYPES[extname(path).toLowerCase()];
}

/** A file's bytes as a page can show them. */
export function contentOf(path: string, bytes: Buffer): FileContent {
  const size = bytes.length;
  const mimeType = imageTypeOf(path);
  if (mimeType) return { kind: 'image', mimeType, base64: bytes.toString('base64'), size };
  const decoded = decodeText(bytes);
  if (!decoded) return { kind: 'binary', size };
  return { kind: 'text', text: decoded.text, encoding: encodingName(decoded.format) };
}
