import { isStored, type Known, type Version } from '@flybridge/protocol';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import { diffTrees, flatTrees, readBlobs, sizesOf } from '../../../platform/git/trees.ts';
import { inBatches } from '../../../platform/serial.ts';
import { MAX_SHOWN_BYTES } from '../../files/file-content.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';

/** Pages and merges read from the checkpoint store, so versions from a user's repository are copied there. */

const SUBMODULE_MODE = 0o160000;
/** Blobs that are in memory together. */
const AT_ONCE = 32;
/** What is copied for one list. Files past it are listed without a diff. */
const MAX_COPIED_BYTES = 128 * 1024 * 1024;

/** Resolves with a function that gives each of these versions as the store has it. Call it within `store.use`. */
export async function copyBlobs(
  git: Git,
  store: ObjectStore,
  versions: readonly Known[],
): Promise<(version: Known) => Version> {
  const stored = versions.filter(isStored);
  const copies = new Map<string, string>();
  for (const { oid } of stored.filter(({ mode }) => mode === SUBMODULE_MODE))
    copies.set(oid, await store.put(Buffer.from(`Subproject commit ${oid}\n`)));
  const oids = [...new Set(stored.map(({ oid }) => oid))].filter((oid) => !copies.has(oid));
  let room = MAX_COPIED_BYTES;
  const wanted = [...(await sizesOf(git, oids))].flatMap(([oid, size]) => {
    if (size > Math.min(room, MAX_SHOWN_BYTES)) return [];
    room -= size;
    return oid;
  });
  const present = await sizesOf(store.git, wanted);
  for (const oid of present.keys()) copies.set(oid, oid);
  const missing = wanted.filter((oid) => !present.has(oid));
  for (let at = 0; at < missing.length; at += AT_ONCE) {
    const blobs = [...(await readBlobs(git, missing.slice(at, at + AT_ONCE)))];
    await inBatches(blobs, AT_ONCE, async ([oid, bytes]) => copies.set(oid, await store.put(bytes)));
  }
  return (version) => {
    const oid = version && copies.get(version.oid);
    return version && (oid ? { oid, mode: version.mode } : { unknown: 'large', stamp: version.oid });
  };
}

/** What differs between two of the repository's trees, with the versions in the store. Call it within `store.use`. */
export async function copyChanges(git: Git, store: ObjectStore, from: string, to: string): Promise<PathChange[]> {
  const found = await diffTrees(git, from, to);
  const versions = found.flatMap(({ before, after }) => [before, after]);
  const inStore = await copyBlobs(git, store, versions);
  return found.map(({ path, before, after }) => ({ path, before: inStore(before), after: inStore(after) }));
}

/** Writes a version from the store into the repository, and resolves with it as the repository names it. */
export async function copyToRepository(
  git: Git,
  store: ObjectStore,
  path: string,
  { oid, mode }: NonNullable<Known>,
): Promise<Known> {
  const input = await store.read(oid, path);
  return { oid: await lineOf(git(['hash-object', '-w', '--no-filters', '--stdin'], { input })), mode };
}

/** Keeps the versions of a list that a page shows, until the session's next list of that name. */
export async function pinList(
  store: ObjectStore,
  sessionId: string,
  name: string,
  changes: readonly Omit<PathChange, 'path'>[],
): Promise<void> {
  const [before, after] = await flatTrees(store.git, changes);
  await store.pin(`sessions/${sessionId}`, before, `${name}-before`);
  await store.pin(`sessions/${sessionId}`, after, `${name}-after`);
}
