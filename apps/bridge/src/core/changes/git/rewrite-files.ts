import { join } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { commitOf } from '../../../platform/git/repository.ts';
import type { Reviews } from '../review/reviews.ts';
import type { Checkout } from './checkout.ts';
import { treeish } from './scratch-index.ts';

/** For work in which git writes files. No agent may be at work there, and no session takes the files for its own changes. */
export function rewriteFiles<T>(reviews: Reviews, { root, git }: Checkout, work: () => Promise<T>): Promise<T> {
  const refuseDuringAnyTurn = (): void => {
    if (reviews.near(root).some(({ turn }) => turn))
      throw new Refusal('conflict', 'An agent is at work in this checkout. Wait for its turn to end, or stop it.');
  };
  refuseDuringAnyTurn();
  return reviews.edit(root, async (wrote) => {
    refuseDuringAnyTurn();
    const start = await treeish(git, (await commitOf(git, 'HEAD')) ?? null);
    const noteIndex = async (): Promise<void> => {
      const paths = fieldsOf(await git(['diff-index', '--cached', '-z', '--name-only', start, '--']));
      for (const path of paths) wrote(join(root, path));
    };
    // An abort writes the files that differ beforehand, and all else those that differ afterwards.
    await noteIndex();
    return work().finally(noteIndex);
  });
}
