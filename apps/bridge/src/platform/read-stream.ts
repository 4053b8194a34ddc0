import type { Readable } from 'node:stream';

/** Reading the start of a stream, so that the rest can be piped or read in another way. */

/** The next bytes, or undefined at the end. */
async function nextChunk(stream: Readable): Promise<Buffer | undefined> {
  for (;;) {
    const chunk: Buffer | null = stream.read();
    if (chunk) return chunk;
    if (stream.readableEnded || stream.destroyed) return undefined;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        stream.off('readable', wake).off('end', wake).off('close', wake);
        resolve();
      };
      stream.on('readable', wake).on('end', wake).on('close', wake);
    });
  }
}

/** Undefined if the stream ends first. */
export async function readLine(stream: Readable, maxBytes: number): Promise<string | undefined> {
  for (let line = Buffer.alloc(0); line.length <= maxBytes; ) {
    const chunk = await nextChunk(stream);
    if (!chunk) return undefined;
    const end = chunk.indexOf('\n');
    line = Buffer.concat([line, end === -1 ? chunk : chunk.subarray(0, end)]);
    if (end === -1) continue;
    if (end + 1 < chunk.length) stream.unshift(chunk.subarray(end + 1));
    return line.toString();
  }
  throw new Error(`a line has more than ${maxBytes} bytes`);
}

/** Nothing may follow these bytes until they have been read. */
export async function readBytes(stream: Readable, count: number, onProgress: (read: number) => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for (let read = 0; read < count; onProgress(read)) {
    const chunk = await nextChunk(stream);
    if (!chunk) throw new Error('the connection has ended');
    chunks.push(chunk);
    read += chunk.length;
  }
  return Buffer.concat(chunks);
}
