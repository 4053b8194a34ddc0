import { type FileDifference, type GitView, Refusal } from '@flybridge/protocol';
import { lineOf, orNothing } from '../../../platform/git/git.ts';
import { commitOf } from '../../../platform/git/repository.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { describe } from '../review/describe.ts';
import { copyChanges, pinList } from './blobs.ts';
import { type Checkout, type GitSession, requireCheckout } from './checkout.ts';
import { withScratchIndex } from './scratch-index.ts';
import { gitStatus, refOf } from './status.ts';
import { listUncommitted } from './uncommitted.ts';

/** What is uncommitted, or what the branch's commits change, as a pull request would show it. */
export async function gitDifferences(
  { state, review: { store } }: GitSession,
  view: GitView,
  signal: AbortSignal,
): Promise<FileDifference[]> {
  const checkout = await requireCheckout(state, signal);
  const head = (await commitOf(checkout.git, 'HEAD')) ?? null;
  return store.use(async () => {
    const changes =
      view === 'branch'
        ? await againstBase(checkout, store)
        : await withScratchIndex(
            checkout,
            { head, objects: 'scratch' },
            async ({ git }) => (await listUncommitted({ checkout, git, head, store, signal })).changes,
          );
    await pinList(store, state.id, view, changes);
    return describe(store, changes);
  });
}

async function againstBase({ git }: Checkout, store: ObjectStore): Promise<PathChange[]> {
  const { base, head } = await gitStatus(git);
  if (!head) return [];
  if (!base) throw new Refusal('not-found', 'This branch has no base. Choose one from its name in the header.');
  const start = await orNothing(lineOf(git(['merge-base', head, refOf(base.remote, base.branch)])));
  if (!start) throw new Refusal('conflict', `This branch and ${base.name} have no commit in common.`);
  return copyChanges(git, store, start, head);
}
