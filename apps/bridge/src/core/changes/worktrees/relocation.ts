import { existsSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import type { SessionState } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { branchIn, gitIn } from '../../../platform/git/repository.ts';
import { log } from '../../../platform/log.ts';
import { NOTHING_TO_COMMIT } from '../../../store/commit.ts';
import type { DataFolder } from '../../../store/data-folder.ts';
import type { Step } from '../review/ledger.ts';
import type { WorktreeContext } from './context.ts';
import { repairLinks } from './git-links.ts';

/**
 * Worktrees and scratch projects belong to the data folder, wherever that is now: it may be a backup, or have been moved. Call
 * this before any session is loaded, so that nothing is written to or deleted from another data folder.
 */
export async function relocateSessions(context: WorktreeContext, data: DataFolder): Promise<void> {
  const { store, reviews, closing } = context;
  const [worktrees, scratch] = await Promise.all([realFolder(data.worktreesFolder), realFolder(data.scratchFolder)]);
  for (const listed of await store.sessions()) {
    let place: Pick<SessionState, 'folder' | 'worktree'> = { folder: listed.folder, worktree: listed.worktree };
    if (listed.worktree) {
      const formerRoot = listed.worktree.root;
      const root = join(worktrees, basename(dirname(formerRoot)), basename(formerRoot));
      const worktree = { ...listed.worktree, root };
      try {
        if (existsSync(root) && existsSync(worktree.checkout)) {
          await repairLinks(worktree, formerRoot, closing);
          if (root !== formerRoot) worktree.branch = (await branchIn(gitIn(root, closing))) ?? worktree.branch;
        }
      } catch (error) {
        log.warn(`Can't link the worktree ${root} to its repository: ${messageOf(error)}`);
      }
      place = { folder: join(root, relative(formerRoot, listed.folder)), worktree };
    } else if (listed.scratch) {
      place.folder = join(scratch, basename(listed.folder));
    }
    const stored = place.folder !== listed.folder && (await store.session(listed.id));
    if (!stored) continue;
    const state = { ...stored.state, ...place };
    await reviews.checkpoints.move(listed, state);
    const steps = (await store.records(state.id, 'steps')) as [string, Step][];
    await store.commit({
      ...NOTHING_TO_COMMIT,
      sessionId: state.id,
      seq: stored.seq + 1,
      lastEntryId: stored.lastEntryId,
      state: JSON.stringify(state),
      records: steps
        .filter(([, { folder }]) => folder === listed.folder)
        .map(([key, step]) => ({ list: 'steps', key, value: JSON.stringify({ ...step, folder: state.folder }) })),
    });
  }
}

async function realFolder(folder: string): Promise<string> {
  return realpath(folder).catch(async () => join(await realpath(dirname(folder)), basename(folder)));
}
