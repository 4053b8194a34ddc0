import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { MAX_TRACE_BYTES, Refusal } from '@flybridge/protocol';
import { codeOf, messageOf } from '../platform/errors.ts';

const CAUSES: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };

export interface TraceFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export async function readTraceFile(path: string): Promise<TraceFile> {
  // One byte past the limit is enough to refuse it, and a pipe has no size to ask for.
  const bytes = await buffer(createReadStream(path, { end: MAX_TRACE_BYTES })).catch((error: unknown) => {
    throw new Refusal('invalid', `Can't read the trace ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}.`);
  });
  return { name: basename(path), bytes: new Uint8Array(bytes) };
}
