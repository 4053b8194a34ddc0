import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { outgoingFetch } from '../../../platform/outgoing-fetch.ts';

export interface Download {
  /** In bytes, where it is known. */
  size: number | undefined;
  /** Throws once it has yielded more than the limit. */
  chunks: AsyncIterable<Uint8Array>;
}

/** Opens a `file:` or web URL. Errors give the cause as a clause. */
export async function openUrl(url: string, maxBytes: number, signal: AbortSignal): Promise<Download> {
  if (url.startsWith('file:')) {
    const path = fileURLToPath(url);
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    return { size: stats.size, chunks: limited(createReadStream(path, { signal }), maxBytes) };
  }
  const response = await outgoingFetch(url, { signal });
  if (!response.ok || !response.body)
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  return {
    size: Number(response.headers.get('content-length')) || undefined,
    chunks: limited(response.body, maxBytes),
  };
}

export async function* limited(chunks: AsyncIterable<Uint8Array>, maxBytes: number): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes} bytes`);
    yield chunk;
  }
}
