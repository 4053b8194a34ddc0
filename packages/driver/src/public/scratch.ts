import { spawnSync } from 'node:child_process';
import {
  cpSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** A process that has just been ended may still be writing, or on Windows holding a file. */
const REMOVE_RETRIES = 5;

/** The temporary folders that one bridge runs on. */
export class Scratch {
  // Agents report real paths, and on macOS and Windows the temporary folder goes by another name.
  readonly root = realpathSync.native(mkdtempSync(join(tmpdir(), 'flybridge-')));
  readonly home = join(this.root, 'home');
  readonly project = join(this.home, 'project');
  readonly dataDir = join(this.root, 'data');
  readonly configFile = join(this.home, '.config/flybridge/config.json');
  /** What keeps any `flybridge` command away from the user's own sessions and browser. */
  readonly flags: readonly string[] = ['--no-open', '--data-dir', this.dataDir];

  constructor() {
    mkdirSync(this.project, { recursive: true });
  }

  /** Writes a file and its parents. A relative path starts at the project. Returns the full path. */
  write(path: string, content: string | Uint8Array = '', mode?: number): string {
    const file = resolve(this.project, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { mode });
    return file;
  }

  /** The same for a path that must stay in the project. A link of that name is replaced, and never written through. */
  writeInProject(path: string, content: string | Uint8Array): void {
    const file = resolve(this.project, path);
    let folder = dirname(file);
    while (!lstatSync(folder, { throwIfNoEntry: false })) folder = dirname(folder);
    if (!`${realpathSync.native(folder)}${sep}`.startsWith(this.project + sep))
      throw new Error(`${path} leads out of the scratch project, and is not written.`);
    if (lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(file);
    this.write(file, content);
  }

  read(path: string): string {
    return readFileSync(resolve(this.project, path), 'utf8');
  }

  /** Copies a folder's content into the project. */
  copy(folder: string): void {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new Error(`There is no folder ${resolve(folder)} to copy the project from.`);
    // A worktree's `.git`, or a link that was made absolute, would lead the agent back to the original.
    const filter = (path: string): boolean => basename(path) !== '.git';
    cpSync(realpathSync(folder), this.project, { recursive: true, verbatimSymlinks: true, filter });
  }

  /** Makes the project a repository, with one commit of all that is there. */
  makeRepository(): void {
    // The user's settings may sign commits or run hooks, and in a hook the variables name another repository.
    const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT|XDG)_/.test(name));
    const env = { ...Object.fromEntries(inherited), HOME: this.home, GIT_CONFIG_NOSYSTEM: '1' };
    const settings = ['user.name=Test', 'user.email=test@example.com', 'init.defaultBranch=main'];
    const flags = settings.flatMap((setting) => ['-c', setting]);
    for (const args of [['init'], ['add', '--all'], ['commit', '--quiet', '--allow-empty', '--message=Start']]) {
      const { status, error, stderr } = spawnSync('git', [...flags, ...args], { cwd: this.project, env });
      if (error) throw new Error(`Can't run git to make the project a repository: ${error.message}. Is it on PATH?`);
      if (status !== 0) throw new Error(`git ${args[0]} failed in the scratch project:\n${stderr}`);
    }
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true, maxRetries: REMOVE_RETRIES });
  }
}
