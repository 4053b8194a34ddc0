import { isKnown, sameVersion, type Version } from '@flybridge/protocol';
import { isFolder } from '../../../platform/files/folders.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import { hashOnDisk } from '../checkpoints/disk.ts';
import type { Ledger } from '../review/ledger.ts';
import type { ReviewContext } from '../review/review.ts';
import type { Place, WorktreeContext } from './context.ts';
import { changesOf, type WorktreeChanges, worktreeOf } from './differences.ts';
import { keptFilesOf, notesOf } from './notes.ts';
import { presenceOf } from './presence.ts';

/** A worktree's work against the main checkout's files as they are now. The ledger only says which versions to look for. */

/** Files that are compared together. */
const AT_ONCE = 16;

/** All three versions are the worktree's. */
export interface WorkFile {
  path: string;
  start: Version;
  now: Version;
  /** The version whose changes the main checkout has. */
  taken: Version;
  /** What an apply of this session's brought, if some of that is still there. */
  brought: Version | undefined;
  /**
   * `new` has never been applied as it is. `dropped` was, and the main checkout has gone back. `overwritten` was, and the main
   * checkout has other lines in its place.
   */
  state: 'held' | 'new' | 'dropped' | 'overwritten';
}

export interface Work {
  changes: WorktreeChanges;
  files: WorkFile[];
  /** Where the files that are too large for a checkpoint are. */
  folder: string;
}

/** Of a removed worktree, this is its last state. */
export async function workOf(
  context: WorktreeContext,
  session: Place,
  { ledger, store }: ReviewContext,
): Promise<Work> {
  const worktree = worktreeOf(session);
  const applied = ledger.spans.applied.all;
  const exists = await isFolder(worktree.root);
  const folder = exists ? worktree.root : keptFilesOf(worktree);
  const lastApplied = [...applied].map(([path, { base, head }]) => ({ path, before: base, after: head }));
  const changes = exists
    ? await changesOf(context, session)
    : { work: notesOf(worktree).removed?.work ?? lastApplied, ignored: [], byCheck: [] };

  const all = new Map(lastApplied.map((change) => [change.path, { ...change, after: change.before }]));
  // A file that has been applied is followed even if it is ignored by now.
  for (const change of [...changes.work, ...changes.ignored.filter(({ path }) => applied.has(path))])
    all.set(change.path, { ...(all.get(change.path) ?? change), after: change.after });
  const history = appliesIn(ledger);
  const main = { store, folder: worktree.checkout };

  const files = await inBatches([...all.values()], AT_ONCE, async (change): Promise<WorkFile> => {
    const { path, before: start, after: now } = change;
    const applies = history.get(path) ?? [];
    const { head } = applied.get(path) ?? { head: start };
    const onDisk = await hashOnDisk(main.folder, path);
    const exact = isKnown(now) || (!onDisk && applies.length === 0) ? now : await hashOnDisk(folder, path);
    const file = (state: WorkFile['state'], taken: Version, there: Version = start): WorkFile => {
      const brought = applies.length > 0 && !sameVersion(there, start) ? there : undefined;
      return { path, start, now, taken, state, brought };
    };
    if (isKnown(exact) && sameVersion(onDisk, exact)) return file('held', exact, exact);
    const missing = sameVersion(head, exact) ? 'dropped' : 'new';

    const seen = applies.find((apply) => sameVersion(apply.onDisk, onDisk));
    const last = seen ? seen.taken : head;
    const presence = sameVersion(last, start)
      ? undefined
      : await presenceOf(main, { path, before: start, after: last }, onDisk);
    const brought = presence?.hasSome ? last : undefined;
    if (sameVersion(last, exact))
      return presence?.state === 'lacking'
        ? file(missing, start, brought)
        : file(presence?.state ?? 'held', last, brought);
    // The worktree has gone back to the start, so what is left of an earlier apply is to be taken back.
    if (sameVersion(start, exact)) return presence?.hasSome ? file(missing, last, brought) : file('held', start);
    // Another session of this worktree may have applied it.
    if ((await presenceOf(main, change, onDisk)).state === 'held') return file('held', now, now);
    return file(missing, presence?.state === 'lacking' ? start : last, brought);
  });
  return { changes, files, folder };
}

/** For each file, the versions that the main checkout had before and after each apply, the latest first. */
function appliesIn(ledger: Ledger): Map<string, { onDisk: Version; taken: Version }[]> {
  const found = new Map<string, { onDisk: Version; taken: Version }[]>();
  for (const { writes, edits } of ledger.steps.all.values()) {
    const written = new Map(writes.map((write) => [write.path, write]));
    for (const edit of edits) {
      const write = edit.list === 'applied' && written.get(edit.path);
      if (!write) continue;
      const sides = (['after', 'before'] as const).map((side) => ({ onDisk: write[side], taken: edit[side].head }));
      found.set(edit.path, [...sides, ...(found.get(edit.path) ?? [])]);
    }
  }
  return found;
}

/** What an apply would bring. Lines that the user has rewritten in the main checkout are offered again only if nothing is new. */
export function pendingIn(files: readonly WorkFile[]): PathChange[] {
  const hasNew = files.some(({ state }) => state === 'new');
  return files.flatMap(({ path, start, now, taken, state }) =>
    state === 'held' || (state === 'overwritten' && hasNew)
      ? []
      : { path, before: state === 'overwritten' ? start : taken, after: now },
  );
}
