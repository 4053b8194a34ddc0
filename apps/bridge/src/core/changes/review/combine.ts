import type { Hunk, Stored } from '@flybridge/protocol';
import { readBlobs, sizesOf } from '../../../platform/git/trees.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { hunksOfAll, linesOf } from './hunks.ts';
import { applyEdits, type Combine, type LineEdit } from './line-edits.ts';

/** Makes a new version of a text from two sets of edits to it. Files that are asked for together share their git processes. */

/** What is in memory together, unless one file's versions are larger. */
const BATCH_BYTES = 32 * 1024 * 1024;
/** Results that are being written at once. */
const OPEN_FILES = 16;

export interface Combined {
  oid: string;
  clean: boolean;
}

interface Job {
  versions: [from: Stored, first: Stored, second: Stored];
  combine: Combine;
  resolve(result: Combined | undefined): void;
  reject(error: unknown): void;
}

/** A store is in here from its first job until it has none left. */
const waiting = new WeakMap<ObjectStore, Job[]>();

/** `combine` is given the edits from the first version to each of the others. Undefined if one is not text, or is missing. */
export function combineVersions(
  store: ObjectStore,
  versions: Job['versions'],
  combine: Combine,
): Promise<Combined | undefined> {
  return new Promise((resolve, reject) => {
    const jobs = waiting.get(store) ?? [];
    if (!waiting.has(store)) setImmediate(() => void drain(store, jobs));
    waiting.set(store, jobs);
    jobs.push({ versions, combine, resolve, reject });
  });
}

async function drain(store: ObjectStore, queue: Job[]): Promise<void> {
  while (queue.length > 0) {
    const jobs = queue.splice(0);
    try {
      for (const batch of await batchesOf(store, jobs)) await runBatch(store, batch);
    } catch (error) {
      for (const job of jobs) job.reject(error);
    }
  }
  waiting.delete(store);
}

function oidsOf(jobs: readonly Job[]): string[] {
  return [...new Set(jobs.flatMap(({ versions }) => versions.map(({ oid }) => oid)))];
}

async function batchesOf(store: ObjectStore, jobs: Job[]): Promise<Job[][]> {
  if (jobs.length === 1) return [jobs];
  const sizes = await sizesOf(store.git, oidsOf(jobs));
  const batches: Job[][] = [];
  let room = 0;
  for (const job of jobs) {
    if (room <= 0) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    room -= job.versions.reduce((sum, { oid }) => sum + (sizes.get(oid) ?? 0), 0);
    batches.at(-1)?.push(job);
  }
  return batches;
}

async function runBatch(store: ObjectStore, jobs: readonly Job[]): Promise<void> {
  const blobs = await readBlobs(store.git, oidsOf(jobs));
  const isText = ({ versions }: Job): boolean => versions.every(({ oid }) => blobs.get(oid)?.includes(0) === false);
  for (const job of jobs) if (!isText(job)) job.resolve(undefined);
  const texts = jobs.filter(isText);
  const hunks = await hunksOfAll(
    store,
    texts.flatMap(({ versions: [before, ...others] }) => others.map((after) => ({ before, after }))),
  );
  await inBatches([...texts.entries()], OPEN_FILES, async ([at, { versions, combine, resolve }]) => {
    const [from = [], first = [], second = []] = versions.map(({ oid }) => linesOf(blobs.get(oid) ?? Buffer.of()));
    const { edits, clean } = combine(editsOf(hunks[2 * at], first), editsOf(hunks[2 * at + 1], second));
    resolve({ oid: await store.put(Buffer.from(applyEdits(from, edits), 'latin1')), clean });
  });
}

function editsOf(hunks: readonly Hunk[] | undefined, lines: readonly string[]): LineEdit[] {
  return (hunks ?? []).map(({ before: [start, end], after }) => ({ start, end, lines: lines.slice(...after) }));
}
