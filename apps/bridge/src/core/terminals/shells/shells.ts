import { EventEmitter } from 'node:events';
import {
  MAX_SHELLS,
  MAX_SHELLS_PER_SESSION,
  type Params,
  Refusal,
  type SessionState,
  type ShellDisplay,
  type ShellInfo,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { existingFolder, isFolder } from '../../../platform/files/folders.ts';
import { newId } from '../../../platform/ids.ts';
import { log } from '../../../platform/log.ts';
import type { ProcessTree } from '../../../platform/process-tree.ts';
import { portVariable } from '../../../platform/worktree-port.ts';
import { commandLaunch, type ShellLaunch, shellLaunch } from './launch.ts';
import { Shell, type ShellRecord } from './shell.ts';

/** Whose a shell is. A draft comes and goes with its page, so until the first prompt it is the folder's. */
export interface ShellOwner {
  sessionId: string | null;
  folder: string;
  worktree?: SessionState['worktree'];
}

interface Listed extends ShellOwner {
  id: string;
  number: number;
  shell: Shell;
  run: ShellInfo['run'];
}

export type KeptShell = ShellOwner & ShellRecord & { id: string; number: number };

interface Start {
  launching: Promise<ShellLaunch>;
  display: ShellDisplay;
  /** Whether a shell that is there makes a new one needless. */
  canReuse(other: Listed): boolean;
  run?: ShellInfo['run'];
}

/** All of the user's own shells. They depend on no agent and no page. */
export class Shells extends EventEmitter<{ change: [] }> {
  readonly #all = new Map<string, Listed>();
  readonly #ending = new Set<Promise<void>>();
  #closed = false;

  list(owner: ShellOwner): ShellInfo[] {
    return this.#of(owner).map(({ id, number, shell, run }) => ({ id, number, run, ...shell.status }));
  }

  treesOf(owner: ShellOwner): ProcessTree[] {
    return this.#of(owner).map(({ shell }) => shell.tree);
  }

  get(id: string): Shell {
    const listed = this.#all.get(id);
    if (!listed) throw new Refusal('not-found', 'This shell has been closed. Open a new one.');
    return listed.shell;
  }

  async open(ownerNow: () => ShellOwner, { display, unlessAny }: Params<'shell.open'>): Promise<string> {
    return this.#start(ownerNow, { launching: shellLaunch(), display, canReuse: () => unlessAny });
  }

  /** Runs one of the project's commands in a shell of its own, which takes the place of an ended one of that name. */
  async run(
    ownerNow: () => ShellOwner,
    { name, command, display, restart }: Omit<Params<'run.start'>, 'sessionId'>,
  ): Promise<string> {
    const isSame = ({ run }: Listed): boolean => run?.name === name;
    const owner = ownerNow();
    await this.#end(this.#of(owner).filter((listed) => isSame(listed) && (restart || listed.shell.status.exit)));
    // One that was stopped a moment ago may still hold its port.
    await Promise.all(this.#ending);
    const launching = commandLaunch(command, owner.folder);
    return this.#start(ownerNow, { launching, display, canReuse: isSame, run: { name, command } });
  }

  /** `ownerNow` is asked again after the waits, since a session may get its first prompt, or be deleted, meanwhile. */
  async #start(ownerNow: () => ShellOwner, { launching, display, canReuse, run }: Start): Promise<string> {
    const { folder, worktree } = ownerNow();
    const [plain, exists, port] = await Promise.all([launching, isFolder(folder), portVariable(worktree)]);
    const launch = { ...plain, env: { ...plain.env, ...port } };
    const owner = ownerNow();
    const others = this.#of(owner);
    const existing = others.find(canReuse);
    if (existing) return existing.id;
    if (this.#closed) throw new Refusal('conflict', 'The bridge is shutting down. Start it again to open a shell.');
    if (!exists)
      throw new Refusal(
        'not-found',
        `The folder ${folder} no longer exists. Restore it, or start a session in another.`,
      );
    this.#makeRoom(others);

    const id = newId();
    let number = 1;
    while (others.some((other) => other.number === number)) number++;
    try {
      const shell = new Shell({ launch, folder, display, onChange: () => this.emit('change') });
      this.#all.set(id, { ...owner, id, number, shell, run });
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const advice = 'Close some shells, or start the bridge with SHELL set to another.';
      throw new Refusal('conflict', `${launch.program} could not be started: ${messageOf(error)}. ${advice}`);
    }
    this.emit('change');
    return id;
  }

  /** The shells that run, each with its session. */
  live(): (Pick<ShellOwner, 'sessionId'> & Pick<ShellInfo, 'run' | 'program' | 'busy'>)[] {
    return this.#live().map(({ sessionId, run, shell }) => ({ sessionId, run, ...shell.status }));
  }

  /** For the next bridge. A project's command is left out, since only the user may start one. */
  keep(): Promise<KeptShell[]> {
    const plain = this.#live().filter(({ run }) => !run);
    return Promise.all(plain.map(async ({ shell, run: _, ...listed }) => ({ ...listed, ...(await shell.record()) })));
  }

  /** Starts a shell in the place of one that the last bridge had. It has the same id, so a page's tab goes on. */
  async restore({ cwd, display, scrollback, ...listed }: KeptShell): Promise<void> {
    const [plain, port] = await Promise.all([shellLaunch(), portVariable(listed.worktree)]);
    const launch = { ...plain, env: { ...plain.env, ...port } };
    const folder = cwd !== undefined && (await isFolder(cwd)) ? cwd : await existingFolder(listed.folder);
    const shell = new Shell({ launch, folder, display, scrollback, onChange: () => this.emit('change') });
    this.#all.set(listed.id, { ...listed, shell, run: undefined });
  }

  #live(): Listed[] {
    return [...this.#all.values()].filter(({ shell }) => !shell.status.exit);
  }

  /** Gives a session, at its first prompt, the shells of its folder. */
  handOver({ id, folder }: Pick<SessionState, 'id' | 'folder'>): void {
    const waiting = this.#of({ sessionId: null, folder });
    for (const listed of waiting) listed.sessionId = id;
    if (waiting.length > 0) this.emit('change');
  }

  end(id: string): Promise<void> {
    return this.#end([...this.#all.values()].filter((listed) => listed.id === id));
  }

  /** Ends a session's shells. A draft has only those in a folder that was made for it, and goes with it. */
  endWith(session: Pick<SessionState, 'id' | 'folder' | 'draft' | 'scratch' | 'worktree'>): Promise<void> {
    const { id, folder, draft, scratch, worktree } = session;
    return this.#end(this.#of({ sessionId: draft && (scratch || worktree) ? null : id, folder }));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#end([...this.#all.values()]), ...this.#ending]);
  }

  #of({ sessionId, folder }: ShellOwner): Listed[] {
    return [...this.#all.values()]
      .filter((listed) => listed.sessionId === sessionId && (sessionId !== null || listed.folder === folder))
      .sort((a, b) => a.number - b.number);
  }

  #makeRoom(others: Listed[]): void {
    if (others.length >= MAX_SHELLS_PER_SESSION)
      throw new Refusal('conflict', `A session can have ${MAX_SHELLS_PER_SESSION} shells. Close one first.`);
    if (this.#all.size < MAX_SHELLS) return;
    // Merely going through sessions with the tab open leaves a shell in each.
    const unused = [...this.#all.values()].find(
      (listed) => !listed.run && listed.shell.isUnused && !others.includes(listed),
    );
    if (!unused)
      throw new Refusal(
        'conflict',
        `The bridge runs ${MAX_SHELLS} shells, which is its limit. Close one, or archive a session that has some.`,
      );
    void this.#end([unused]);
  }

  async #end(ended: Listed[]): Promise<void> {
    if (ended.length === 0) return;
    const endings = ended.map(({ id, shell }) => {
      this.#all.delete(id);
      const ending: Promise<void> = shell
        .close()
        .catch((error: unknown) => log.error("Can't end a shell's processes", error))
        .finally(() => this.#ending.delete(ending));
      this.#ending.add(ending);
      return ending;
    });
    this.emit('change');
    await Promise.all(endings);
  }
}
