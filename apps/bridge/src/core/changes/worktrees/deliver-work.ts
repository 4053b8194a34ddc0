import { type Choice, isKnown, Refusal, type RestoreOutcome, type Version } from '@flybridge/protocol';
import { existingFolder } from '../../../platform/files/folders.ts';
import { gitIn } from '../../../platform/git/repository.ts';
import { inBatches } from '../../../platform/serial.ts';
import { refuseDuringTurn } from '../../journal/at-rest.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import { readFromDisk } from '../checkpoints/disk.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { nameFiles, restore } from '../review/steps.ts';
import { undo } from '../review/undo.ts';
import { mergeVersions } from '../review/versions.ts';
import type { WorktreeContext } from './context.ts';
import { worktreeOf } from './differences.ts';
import { refuseObstacles, withLineEndsOf } from './merge-plan.ts';
import { pendingIn, type WorkFile, workOf } from './pending.ts';
import { isAsCommitted } from './repository.ts';
import { statusOf } from './status.ts';
import type { WorktreeSession } from './worktree-session.ts';

/** Files that are in memory together. */
const AT_ONCE = 16;

/**
 * Brings the worktree's work to the main checkout's files, as one step that can be undone. Its index is left alone. What the
 * `rivals` have applied is taken back in the same step, which is then written whole or not at all.
 */
export async function applyWorktree(
  context: WorktreeContext,
  { state, review }: WorktreeSession,
  choices: Choice[] | undefined,
  rivals: readonly WorktreeSession[],
): Promise<RestoreOutcome> {
  refuseDuringTurn(state);
  const { checkout, branch, start } = worktreeOf(state);
  await existingFolder(checkout);
  if (rivals.some((other) => other.review === review || other.review.store !== review.store))
    throw new Refusal('invalid', 'Only the work of another worktree of this project can be replaced.');
  const theirs = await Promise.all(
    rivals.map((other) => other.review.read((reviewContext) => workOf(context, other.state, reviewContext))),
  );
  const replaced = theirs.flatMap(({ files }) => files.filter(({ brought }) => brought !== undefined));

  const outcome = await review.change(async (reviewContext, wrote) => {
    const { ledger, store } = reviewContext;
    const { files, folder } = await workOf(context, state, reviewContext);
    const own = new Map(files.map((file) => [file.path, file]));
    const repository = gitIn(checkout, context.closing);
    const changes: PathChange[] = [];
    // Files that are too large for a checkpoint are read now, one at a time.
    for (const { path, before, after } of await inPlaceOf(store, replaced, own, pendingIn(files))) {
      const isAtStart = !isKnown(before) && (await isAsCommitted(repository, start, path));
      changes.push({
        path,
        before: isAtStart ? await readFromDisk(store, checkout, path) : before,
        after: isKnown(after) ? after : await readFromDisk(store, folder, path).catch(() => after),
      });
    }
    await refuseObstacles(checkout, changes);
    const byPath = new Map(changes.map((change) => [change.path, change]));
    const adapted = await inBatches(changes, AT_ONCE, (change) => withLineEndsOf({ store, folder: checkout }, change));
    const since = Date.now();
    const written = await restore(reviewContext, wrote, {
      folder: checkout,
      wanted: adapted.map(({ path, before, after }) => ({
        path,
        expected: before,
        target: after,
        doubts: [],
        since: 0,
      })),
      choices,
      labels: ['main checkout', branch],
      describe: (paths) =>
        `Applied ${nameFiles(paths)} to the main checkout${replaced.length > 0 ? ', in place of another racer’s work' : ''}`,
      async editsFor({ path }) {
        const [file, change] = [own.get(path), byPath.get(path)];
        if (!file || !change) return [];
        const known = (version: Version): Version => (isKnown(version) ? version : change.before);
        const before = { base: known(file.start), head: known(file.taken), doubts: [], since };
        await ledger.pinVersions([change.after], []);
        return [{ list: 'applied', path, before, after: { ...before, head: change.after } }];
      },
    });
    if (replaced.length === 0 || !written.step || written.failures.length + written.unknown.length === 0)
      return written;
    await undo(reviewContext, wrote, { sessionId: state.id, stepId: written.step.id });
    return { ...written, failures: [...written.failures, 'Nothing was replaced.'], step: null };
  }, checkout);
  if (outcome.step)
    for (const other of rivals) await other.review.change(async ({ ledger }) => ledger.spans.applied.clear());
  return outcome;
}

/** `pending`, but each file that rivals have changed goes from their version to this worktree's. */
async function inPlaceOf(
  store: ObjectStore,
  replaced: readonly WorkFile[],
  own: ReadonlyMap<string, WorkFile>,
  pending: readonly PathChange[],
): Promise<PathChange[]> {
  const changes = new Map<string, PathChange>();
  for (const { path, start, brought = null } of replaced) {
    const { taken, now } = own.get(path) ?? { taken: start, now: start };
    const { before: ours } = changes.get(path) ?? { before: taken };
    const both = await mergeVersions(store, { ancestor: start, ours, theirs: brought }, 'theirs');
    changes.set(path, { path, before: both?.version ?? brought, after: now });
  }
  return [...changes.values(), ...pending.filter(({ path }) => !changes.has(path))];
}

export async function refuseIfWorkIsUnsaved(context: WorktreeContext, session: WorktreeSession): Promise<void> {
  const { lost } = await statusOf(context, session);
  if (lost) throw new Refusal('conflict', `The worktree has ${lost}.`);
}
