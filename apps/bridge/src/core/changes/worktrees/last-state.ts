import { existsSync } from 'node:fs';
import { chmod, mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { LINK_MODE, Refusal } from '@flybridge/protocol';
import { existingFolder } from '../../../platform/files/folders.ts';
import { pathIn } from '../../../platform/files/path-bytes.ts';
import { branchIn, commitOf, gitIn } from '../../../platform/git/repository.ts';
import { listTree } from '../../../platform/git/trees.ts';
import { inBatches } from '../../../platform/serial.ts';
import { linkedGitFolder } from '../../files/ignore-rules.ts';
import { openCheckpoint } from '../checkpoints/compare.ts';
import { NOTES_PATH, versionIn } from '../checkpoints/notes.ts';
import type { WorktreeContext } from './context.ts';
import { changesOf, scanWorktree, worktreeOf } from './differences.ts';
import { attach, copyGitFolder } from './git-links.ts';
import { leftOutFolders } from './left-out.ts';
import { keptFilesOf, keptFolderOf, notesOf, updateNotes } from './notes.ts';
import { exposureOf } from './status.ts';
import type { WorktreeSession } from './worktree-session.ts';

/**
 * Removing a worktree so that it can be restored. Its folder is moved aside, and only what can be made again is deleted from
 * there: the files that its last checkpoint has, and those of its set-up.
 */

const AT_ONCE = 64;

/** `users` are all the sessions of the worktree. */
export async function removeWorktree(
  context: WorktreeContext,
  session: WorktreeSession,
  users: WorktreeSession[],
): Promise<void> {
  const { state, review } = session;
  const { store } = review;
  const worktree = worktreeOf(state);
  const { root } = worktree;
  for (const user of users)
    await Promise.all([user.stop(), user.worktreeCommands.close(), context.shells.endWith(user.state)]);
  const exposure = await exposureOf(context, session);
  await context.worktrees.remove(worktree, () =>
    store.use(async () => {
      const { work } = await changesOf(context, state);
      const checkpoint = await scanWorktree(context, state);
      const { tree } = checkpoint;
      for (const user of users) await store.pin(`sessions/${user.state.id}`, tree);
      const leftOut = await leftOutFolders(worktree, checkpoint);
      const [files, gitCopy] = [keptFilesOf(worktree), join(keptFolderOf(worktree), 'git')];
      for (const folder of [files, gitCopy]) await rm(folder, { recursive: true, force: true });
      const gitFolder = await linkedGitFolder(root);
      if (existsSync(gitFolder)) await copyGitFolder(gitFolder, gitCopy);
      const git = gitIn(root, context.closing);
      updateNotes(worktree, {
        removed: { tree, work, exposure, head: await commitOf(git, 'HEAD'), branch: await branchIn(git) },
      });
      await rename(root, files);

      const spare = leftOut.flatMap(({ folder, bySetUp, others }) => (others.length > 0 ? bySetUp : folder));
      for (const paths of [[...(await listTree(store.git, tree)).keys()], spare])
        await inBatches(paths, AT_ONCE, (path) =>
          // What stays costs only space.
          rm(pathIn(files, path), { recursive: path.endsWith('/'), force: true }).catch(() => {}),
        );
    }),
  );
  for (const { review } of users) await review.change(({ ledger }) => ledger.setAside());
}

export async function restoreWorktree(
  context: WorktreeContext,
  session: WorktreeSession,
  users: WorktreeSession[],
): Promise<void> {
  const { store } = session.review;
  const worktree = worktreeOf(session.state);
  const { root } = worktree;
  await existingFolder(worktree.checkout);
  await context.worktrees.restore(worktree, async () => {
    const { removed } = notesOf(worktree);
    if (existsSync(root)) throw new Refusal('conflict', 'The worktree is there already.');
    if (!removed) throw new Refusal('not-found', 'No copy of this worktree was kept.');
    const [files, gitFolder] = [keptFilesOf(worktree), join(keptFolderOf(worktree), 'git')];
    await mkdir(files, { recursive: true });
    await store.use(async () => {
      const { notes } = await openCheckpoint(store, removed.tree);
      const env = { GIT_WORK_TREE: files, GIT_INDEX_FILE: join(keptFolderOf(worktree), 'index') };
      for (const words of [
        ['read-tree', removed.tree],
        ['checkout-index', '--all', '--force'],
      ])
        await store.git(['-c', 'core.splitIndex=false', ...words], { cwd: files, env });
      await inBatches([...(await listTree(store.git, removed.tree))], AT_ONCE, async ([path, inTree]) => {
        const version = versionIn(notes, path, inTree);
        if (version && 'mode' in version && version.mode !== LINK_MODE) await chmod(pathIn(files, path), version.mode);
      });
      for (const file of [env.GIT_INDEX_FILE, join(files, NOTES_PATH)]) await rm(file);
    });
    await mkdir(dirname(root), { recursive: true });
    await rename(files, root);
    try {
      await attach(worktree, { ...removed, gitFolder }, context.closing);
    } catch (error) {
      await rename(root, files);
      throw error;
    }
    updateNotes(worktree, { removed: undefined, needsSetUp: true });
    await rm(gitFolder, { recursive: true, force: true });
  });
  for (const { journal, review, worktreeCommands } of users) {
    await worktreeCommands.followBranch();
    await review.change(async ({ ledger }) => {
      await ledger.bringBack();
      const { tree } = await context.reviews.checkpoints.scannerOf(journal.state).scan();
      await ledger.pin(tree, 'last');
      ledger.update({ checkpoint: tree });
    });
  }
}
