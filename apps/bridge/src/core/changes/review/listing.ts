import type { ChangedFile, Doubt } from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { describe } from './describe.ts';
import { isOnDisk, type Span } from './span.ts';

/** Spans as a page lists them. One that somebody has undone on disk is left out for as long as it stays undone. */
export async function listSpans(store: ObjectStore, spans: ReadonlyMap<string, Span>): Promise<ChangedFile[]> {
  const onDisk = [...spans].filter(([, span]) => isOnDisk(span));
  const files = await describe(
    store,
    onDisk.map(([path, { base, head }]) => ({ path, before: base, after: head })),
  );
  const doubtsOf = (path: string | undefined): Doubt[] => {
    const span = path === undefined ? undefined : spans.get(path);
    return span ? [...span.doubts, ...(span.disk === undefined ? [] : ['changed-since' as const])] : [];
  };
  return files.map((file) => ({ ...file, doubts: [...new Set([...doubtsOf(file.path), ...doubtsOf(file.from)])] }));
}
