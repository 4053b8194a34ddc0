import { readFile, stat } from 'node:fs/promises';
import type { TextFormat } from '@flybridge/protocol';
import { codeOf } from '../errors.ts';
import { encodePath } from './path-bytes.ts';
import { decodeText, encodeText, PLAIN_UTF8 } from './text-encoding.ts';
import { createFile, replaceFile } from './write-file.ts';

/** Far more than any model's context holds, and little enough to keep in memory several times over. */
const MAX_FILE_BYTES = 32 * 1024 * 1024;

interface TextFile {
  text: string;
  format: TextFormat;
  bytes: Buffer;
}

/** Undefined if there is no such file. Errors give the cause as a clause, for the caller to name the file. */
export async function readTextFile(path: string, maxBytes = MAX_FILE_BYTES): Promise<TextFile | undefined> {
  const stats = await stat(encodePath(path)).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  });
  if (!stats) return undefined;
  // Opening a pipe or a device could block for ever.
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > maxBytes) throw new Error(`it has ${stats.size} bytes, and the limit is ${maxBytes}`);
  const bytes = await readFile(encodePath(path));
  const decoded = decodeText(bytes);
  if (!decoded) throw new Error('it is not a text file');
  return { ...decoded, bytes };
}

/** Creates the file and its parents, or replaces its text and keeps its encoding, line ends, mode and owner.
 * Returns the earlier text, which is null for a new file. */
export async function writeTextFile(path: string, text: string, newFileMode?: number): Promise<string | null> {
  const earlier = await readTextFile(path);
  const bytes = encodeText(text, earlier?.format ?? PLAIN_UTF8);
  if (!earlier) await createFile(path, bytes, newFileMode);
  else if (!bytes.equals(earlier.bytes)) await replaceFile(path, bytes);
  return earlier?.text ?? null;
}

/** `limit` lines from line `line` on, counted from 1, each with its line end. */
export function sliceLines(text: string, line?: number | null, limit?: number | null): string {
  const skip = (from: number, lines: number): number => {
    let position = from;
    for (let left = lines; left > 0 && position < text.length; left--) {
      position = text.indexOf('\n', position) + 1 || text.length;
    }
    return position;
  };
  const start = skip(0, (line ?? 1) - 1);
  return text.slice(start, typeof limit === 'number' ? skip(start, limit) : undefined);
}
