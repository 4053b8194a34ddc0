import { abridge, type Comparison, type FileContent, type Known, LINK_MODE, type Params } from '@flybridge/protocol';
import { sizesOf } from '../../../platform/git/trees.ts';
import { contentOf, MAX_SHOWN_BYTES } from '../../files/file-content.ts';
import { MissingVersion, type ObjectStore } from '../checkpoints/object-store.ts';
import { hunksBetween } from './hunks.ts';

/** Two versions of a file, for a page to show. */
export async function comparisonOf(
  store: ObjectStore,
  { path, before: old, after: now, abridge: what }: Params<'changes.compare'>,
): Promise<Comparison> {
  const sizes = await sizesOf(
    store.git,
    [old, now].flatMap((version) => version?.oid ?? []),
  );
  const read = async (version: Known): Promise<FileContent | null> => {
    if (!version) return null;
    const size = sizes.get(version.oid);
    if (size === undefined) throw new MissingVersion(path);
    if (size > MAX_SHOWN_BYTES) return { kind: 'large', size };
    const bytes = await store.read(version.oid, path);
    return version.mode === LINK_MODE ? { kind: 'link', target: bytes.toString() } : contentOf(path, bytes);
  };
  const [before, after] = await Promise.all([read(old), read(now)]);
  if (!old || !now || before?.kind !== 'text' || after?.kind !== 'text')
    return { before, after, hunks: [], omitted: [] };
  const sent = what ? abridge(before.text, after.text, what) : { before: before.text, after: after.text, omitted: [] };
  return {
    before: { ...before, text: sent.before },
    after: { ...after, text: sent.after },
    hunks: await hunksBetween(store, old, now),
    omitted: sent.omitted,
  };
}
