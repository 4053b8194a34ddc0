import { createHash } from 'node:crypto';
import { access, constants, readFile } from 'node:fs/promises';
import type { DiskFile, FileBody } from '@flybridge/protocol';
import { codeOf } from '../../platform/errors.ts';
import { encodePath } from '../../platform/files/path-bytes.ts';
import { decodeText } from '../../platform/files/text-encoding.ts';
import { imageTypeOf, MAX_SHOWN_BYTES } from './file-content.ts';
import { lineEndsOf, withLineFeeds } from './line-ends.ts';
import { atLocation } from './locate.ts';
import { stampOf, statsAt } from './stat-file.ts';

export function readDiskFile(folder: string, path: string): Promise<DiskFile> {
  return atLocation(folder, path, 'open', async (location) => (await readAt(location)).file);
}

/** `exactText` has the line ends that are on disk. */
export async function readAt(location: string): Promise<{ file: DiskFile; exactText?: string }> {
  const stats = await statsAt(location).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  if (!stats) return { file: { stamp: null, version: null, body: { kind: 'missing' } } };
  const stamp = stampOf(stats);
  const fileOf = (body: FileBody, version = stamp): DiskFile => ({ stamp, version, body });
  // Opening a pipe or a device could block for ever.
  if (!stats.isFile()) return { file: fileOf({ kind: stats.isDirectory() ? 'folder' : 'special' }) };
  const size = Number(stats.size);
  if (size > MAX_SHOWN_BYTES) return { file: fileOf({ kind: 'large', size, limit: MAX_SHOWN_BYTES }) };

  const bytes = await readFile(encodePath(location));
  const version = versionOf(bytes);
  const mimeType = imageTypeOf(location);
  if (mimeType) return { file: fileOf({ kind: 'image', mimeType, base64: bytes.toString('base64'), size }, version) };
  const decoded = decodeText(bytes);
  if (!decoded) return { file: fileOf({ kind: 'binary', size }, version) };
  const { text, format } = decoded;
  const writable = await access(encodePath(location), constants.W_OK).then(
    () => true,
    () => false,
  );
  const body: FileBody = { kind: 'text', text: withLineFeeds(text), format, lineEnds: lineEndsOf(text), writable };
  return { file: fileOf(body, version), exactText: text };
}

export function versionOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}
