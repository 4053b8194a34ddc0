import { readFile, rm, writeFile } from 'node:fs/promises';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { commitOf } from '../worktrees/repository.ts';
import { catchUpIndex } from './catch-up-index.ts';
import type { Checkout } from './checkout.ts';
import { gitPath } from './scratch-index.ts';

/**
 * From the moment that a commit is made until the user's index has caught up, that index stages the commit's reverse. A
 * post-commit hook runs in between, and the bridge may stop then. So a note in git's folder names the commit's parent.
 */

const NOTE = 'flybridge-committing';

/** The notes of commits that are being made, which are not interrupted. */
const running = new Set<string>();

/** The note stays if `work` throws, as it does when the bridge shuts down. */
export async function withCommitNote<T>(checkout: Checkout, head: string | null, work: () => Promise<T>): Promise<T> {
  const note = await gitPath(checkout, NOTE);
  running.add(note);
  try {
    await writeFile(note, head ?? '');
    const result = await work();
    await rm(note, { force: true });
    return result;
  } finally {
    running.delete(note);
  }
}

export async function finishInterruptedCommit(checkout: Checkout, store: ObjectStore): Promise<void> {
  const { git } = checkout;
  const note = await gitPath(checkout, NOTE);
  const parent = await readFile(note, 'utf8').catch(() => undefined);
  if (parent === undefined || running.has(note)) return;
  const head = await commitOf(git, 'HEAD');
  // If the commit is the user's own, their index has it already, and catching up changes nothing.
  if (head && ((await commitOf(git, `${head}^`)) ?? '') === parent)
    await store.use(() => catchUpIndex(git, store, { from: parent || null, to: head, whole: new Set() }));
  if (!running.has(note)) await rm(note, { force: true });
}
