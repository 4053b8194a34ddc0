import { type ChangedFile, type Doubt, REVIEW_SCOPES, versionId } from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { describe } from './describe.ts';
import type { Ledger } from './ledger.ts';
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

/** As text, all that decides what Keep all and Revert all would act on. */
export function differencesIn({ spans }: Ledger): string {
  const listed = REVIEW_SCOPES.map((scope) => [...spans[scope].all].filter(([, span]) => isOnDisk(span)));
  return JSON.stringify(
    listed.map((list) =>
      list.map(([path, { base, head, doubts }]) => [path, versionId(base), versionId(head), doubts]),
    ),
  );
}
