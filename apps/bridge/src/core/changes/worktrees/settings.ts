import { resolve } from 'node:path';
import type { Config } from '../../../config/config.ts';
import { realLocation } from '../../../platform/files/confinement.ts';
import type { Store } from '../../../store/store.ts';

/** Settings and keys, without which most projects don't run. */
const USUALLY_COPIED = ['.env', '.env.*'];

export interface WorktreeSettings {
  /** Patterns as in `.gitignore`. */
  copy: string[];
  setup: string;
  check: string;
}

type Commands = Partial<Omit<WorktreeSettings, 'copy'>>;

/** The config file's settings for a project. For a command that it lacks, the one that was last typed into the page. */
export async function settingsFor({ worktrees }: Config, store: Store, project: string): Promise<WorktreeSettings> {
  const { projects, ...shared } = worktrees;
  const folders = await Promise.all(
    projects.map(({ folder }) => realLocation('/', folder).catch(() => resolve(folder))),
  );
  const typed = (await store.recall(`worktree:${project}`)) as Commands | undefined;
  const {
    copy = USUALLY_COPIED,
    setup = '',
    check = '',
  } = { ...typed, ...shared, ...projects[folders.indexOf(project)] };
  return { copy, setup, check };
}

export async function rememberCommands(store: Store, project: string, { setup, check }: Commands): Promise<void> {
  const earlier = (await store.recall(`worktree:${project}`)) as Commands | undefined;
  await store.remember(`worktree:${project}`, { setup: setup ?? earlier?.setup, check: check ?? earlier?.check });
}
