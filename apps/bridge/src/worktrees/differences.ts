import {
  type Differences,
  isStored,
  Refusal,
  type SessionState,
  sameVersion,
  type Worktree,
} from '@flybridge/protocol';
import type { Checkpoints } from '../checkpoints/checkpoints.ts';
import { compare, openCheckpoint, type PathChange } from '../checkpoints/compare.ts';
import type { Checkpoint } from '../checkpoints/notes.ts';
import { describe, summarise } from '../review/describe.ts';
import type { Desk } from '../review/review.ts';
import { isFolder } from '../workspace/folders.ts';
import { committedThoughIgnored, GitIgnores, personalIgnores } from '../workspace/git-ignores.ts';

/** What a worktree has that its start, the main checkout or another worktree has not. Ignored files are no part of its work. */

type Place = Pick<SessionState, 'id' | 'folder' | 'worktree'>;

export function worktreeOf({ worktree }: Place): Worktree {
  if (!worktree) throw new Refusal('invalid', 'This session has no worktree.');
  return worktree;
}

/** The whole worktree, of which the session's folder may be only a part. */
export async function scanWorktree(checkpoints: Checkpoints, session: Place): Promise<Checkpoint> {
  const { root } = worktreeOf(session);
  if (!(await isFolder(root))) throw new Refusal('not-found', 'The worktree has been removed.');
  return checkpoints.scannerOf({ ...session, folder: root }).scan();
}

async function workSince(
  checkpoints: Checkpoints,
  session: Place,
  from: Checkpoint | undefined,
): Promise<Record<'work' | 'ignored', PathChange[]>> {
  const { root, origin } = worktreeOf(session);
  if (origin === null) return { work: [], ignored: [] };
  const store = checkpoints.storeOf(session);
  const now = await scanWorktree(checkpoints, session);
  // A page asks for these versions later.
  await store.pin(`sessions/${session.id}`, now.tree, 'worktree');
  const changes = await compare(store, from ?? (await openCheckpoint(store, origin)), now);
  if (changes.length === 0) return { work: [], ignored: [] };
  const [personal, committed] = await Promise.all([personalIgnores(root), committedThoughIgnored(root)]);
  const ignores = new GitIgnores(root, personal);
  const isIgnored = async ({ path }: PathChange): Promise<boolean> =>
    !committed.includes(path) && ((await ignores.folderAbove(path)) !== undefined || ignores.has(path));
  const ignored = await Promise.all(changes.map(isIgnored));
  return { work: changes.filter((_, at) => !ignored[at]), ignored: changes.filter((_, at) => ignored[at]) };
}

/** From each file as it was last applied, or else as it was at the start. */
export async function pendingWork(
  checkpoints: Checkpoints,
  session: Place,
  { ledger }: Desk,
): Promise<{ pending: PathChange[]; ignored: string[] }> {
  const { work, ignored } = await workSince(checkpoints, session, undefined);
  const applied = ledger.spans.applied.all;
  // A file that has been applied is followed even if it is ignored by now.
  const changes = new Map(
    [...work, ...ignored.filter(({ path }) => applied.has(path))].map((change) => [change.path, change]),
  );
  for (const [path, { base, head }] of applied) {
    const { after } = changes.get(path) ?? { after: base };
    changes.set(path, { path, before: head, after });
  }
  return {
    pending: [...changes.values()].filter(({ before, after }) => !sameVersion(before, after)),
    ignored: ignored.filter(({ path, after }) => isStored(after) && !applied.has(path)).map(({ path }) => path),
  };
}

export function differencesOf(
  checkpoints: Checkpoints,
  session: Place,
  against: Place | undefined,
): Promise<Differences> {
  const store = checkpoints.storeOf(session);
  if (against && checkpoints.storeOf(against) !== store)
    throw new Refusal('invalid', 'Those sessions are of different projects.');
  return store.use(async () => {
    const from = against && (await scanWorktree(checkpoints, against));
    if (from) await store.pin(`sessions/${session.id}`, from.tree, 'against');
    return summarise(await describe(store, (await workSince(checkpoints, session, from)).work));
  });
}
