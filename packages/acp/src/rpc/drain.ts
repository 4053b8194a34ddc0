import type { Writable } from 'node:stream';

/** Pending until the stream can take more, or never will. */
export function drained(output: Writable): Promise<void> | undefined {
  if (!output.writableNeedDrain) return undefined;
  return new Promise((resolve) => {
    const done = (): void => {
      output.off('drain', done).off('close', done);
      resolve();
    };
    output.on('drain', done).on('close', done);
  });
}
