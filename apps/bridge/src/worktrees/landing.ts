import { type Choice, Refusal, type RestoreOutcome } from '@flybridge/protocol';
import { lineOf } from '../git/git.ts';
import { nameFiles, restore } from '../review/steps.ts';
import { inBatches } from '../serial.ts';
import { refuseDuringTurn } from '../sessions/at-rest.ts';
import type { SessionContext } from '../sessions/context.ts';
import type { Session } from '../sessions/session.ts';
import { existingFolder } from '../workspace/folders.ts';
import { pendingWork, worktreeOf } from './differences.ts';
import { refuseObstacles, withLineEndsOf } from './fitting.ts';
import { gitIn } from './repository.ts';
import { statusOf } from './status.ts';

/** The ways in which work leaves a worktree. */

/** Files that are in memory together. */
const AT_ONCE = 16;

/** Commits all that is in the worktree, as the user and with their hooks. Returns the commit's short id. */
export async function commitWorktree({ closing }: SessionContext, session: Session, message: string): Promise<string> {
  refuseDuringTurn(session.state);
  const worktree = gitIn(worktreeOf(session.state).root, closing);
  await worktree(['add', '--all'], { hooks: true });
  await worktree(['commit', '--quiet', '--file=-'], { input: message, hooks: true });
  return lineOf(worktree(['rev-parse', '--short', 'HEAD']));
}

/** Brings the worktree's work to the main checkout's files, as one step that can be undone. Its index is left alone. */
export async function applyWorktree(
  { reviews }: SessionContext,
  session: Session,
  choices: Choice[] | undefined,
): Promise<RestoreOutcome> {
  refuseDuringTurn(session.state);
  const { state, review } = session;
  const { checkout, branch } = worktreeOf(state);
  await existingFolder(checkout);
  return review.change(async (desk, wrote) => {
    const { ledger } = desk;
    const { pending } = await pendingWork(reviews.checkpoints, state, desk);
    const place = { store: desk.store, folder: checkout };
    await refuseObstacles(checkout, pending);
    const own = new Map(pending.map((change) => [change.path, change]));
    const adapted = await inBatches(pending, AT_ONCE, (change) => withLineEndsOf(place, change));
    const since = Date.now();
    return restore(desk, wrote, {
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
      describe: (paths) => `Applied ${nameFiles(paths)} to the main checkout`,
      async editsFor({ path }) {
        const { before: expected = null, after: target = null } = own.get(path) ?? {};
        const before = ledger.spans.applied.get(path) ?? { base: expected, head: expected, doubts: [], since };
        await ledger.pinVersions([target], []);
        return [{ list: 'applied', path, before, after: { ...before, head: target } }];
      },
    });
  }, checkout);
}

export async function refuseIfWorkIsUnsaved(context: SessionContext, session: Session): Promise<void> {
  const { lost } = await statusOf(context, session);
  if (lost) throw new Refusal('conflict', `The worktree has ${lost}.`);
}
