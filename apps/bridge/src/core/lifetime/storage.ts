import { readdir, realpath } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import { type CheckpointBudget, projectOf, type StoragePart, type StorageReport } from '@flybridge/protocol';
import type { STORAGE_METHODS } from '@flybridge/protocol/methods';
import { folderSize } from '../../platform/files/folder-size.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import type { Handlers } from '../journal/handlers.ts';
import type { SessionContext } from '../sessions/context.ts';
import type { Sessions } from '../sessions/sessions.ts';

/** Every new-session page asks about the budget. */
const REMEASURE_MS = 60_000;

export function storageMethods(
  context: SessionContext,
  sessions: Sessions,
  data: DataFolder,
): Handlers<typeof STORAGE_METHODS> {
  const { checkpoints } = context.reviews;
  const budget = (): number => context.config.current.checkpointBudgetMB * 1e6;
  const measure = async (): Promise<number> => {
    const used = await folderSize(data.checkpointsFolder);
    if (used <= budget()) return used;
    await checkpoints.tidyAll();
    return folderSize(data.checkpointsFolder);
  };
  let measured: { at: number; used: Promise<number> } | undefined;
  const forget = (): void => {
    measured = undefined;
  };
  context.config.on('change', forget);
  sessions.list.on('change', ({ removed }) => removed.length > 0 && forget());
  return {
    'storage.report': () => reportOf(context, sessions, data),
    async 'storage.budget'(): Promise<CheckpointBudget> {
      if (!measured || Date.now() > measured.at + REMEASURE_MS) measured = { at: Date.now(), used: measure() };
      return { used: await measured.used, budget: budget() };
    },
    async 'storage.erase'() {
      const [remains] = await Promise.all([sessions.eraseDeleted(), checkpoints.settled()]);
      forget();
      return remains;
    },
  };
}

async function reportOf(
  { store, reviews }: SessionContext,
  sessions: Sessions,
  data: DataFolder,
): Promise<StorageReport> {
  // Each folder in these is measured by itself, so that nothing is walked twice.
  const folders: [string, StoragePart][] = [
    [data.checkpointsFolder, 'checkpoints'],
    [data.worktreesFolder, 'worktrees'],
    [data.attachmentsFolder, 'attachments'],
    [data.scratchFolder, 'attachments'],
    [data.trashFolder, 'trash'],
    [data.agentsFolder, 'agents'],
  ];
  const parts = { store: 0, checkpoints: 0, worktrees: 0, attachments: 0, trash: 0, agents: 0, other: 0 };
  const sizes = new Map<string, number>();
  for (const path of await pathsIn(data.path)) {
    const part = folders.find(([folder]) => folder === path)?.[1];
    const isStore = ['', '-wal', '-shm'].some((ending) => path === data.storeFile + ending);
    for (const one of part ? await pathsIn(path) : [path]) {
      sizes.set(one, await folderSize(one));
      parts[part ?? (isStore ? 'store' : 'other')] += sizes.get(one) ?? 0;
    }
  }
  /** Sessions may share a folder, which then counts for the most recent of them. */
  const take = (path: string | undefined): number => {
    const size = sizes.get(path ?? '') ?? 0;
    sizes.delete(path ?? '');
    return size;
  };
  const worktrees = await realpath(data.worktreesFolder).catch(() => data.worktreesFolder);
  const worktreeFolderOf = (root: string): string =>
    join(data.worktreesFolder, relative(worktrees, root).split(sep)[0] ?? '');
  const listed = sessions.list.all().toSorted((a, b) => b.updatedAt - a.updatedAt);
  const stored = new Map((await store.sessionSizes()).map(({ id, bytes }) => [id, bytes]));
  const byProject = new Map(listed.map((session) => [projectOf(session), session]));
  return {
    parts,
    projects: [...byProject].map(([folder, session]) => ({
      folder,
      checkpoints: take(reviews.checkpoints.storeOf(session).path),
    })),
    sessions: listed.map(({ id, folder, scratch, worktree }) => ({
      id,
      conversation: stored.get(id) ?? 0,
      files:
        take(join(data.attachmentsFolder, id)) +
        take(scratch ? join(data.scratchFolder, basename(folder)) : undefined) +
        take(worktree ? worktreeFolderOf(worktree.root) : undefined),
    })),
  };
}

async function pathsIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).map((name) => join(folder, name));
}
