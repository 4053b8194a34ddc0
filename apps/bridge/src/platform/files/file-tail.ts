import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { toText } from './to-text.ts';

/** The last bytes of a regular file, as text. Anything else reads as empty. */
export async function readTail(path: string, bytes: number): Promise<string> {
  // Opening a named pipe would otherwise wait for its writer.
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK).catch(() => undefined);
  if (!file) return '';
  try {
    const stats = await file.stat();
    if (!stats.isFile()) return '';
    const { buffer, bytesRead } = await file.read(Buffer.alloc(bytes), 0, bytes, Math.max(0, stats.size - bytes));
    return toText(buffer.subarray(0, bytesRead));
  } finally {
    await file.close();
  }
}
