import { execFile } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { newId } from './ids.ts';
import { listProcesses, OWNER_VARIABLE, type ProcessInfo } from './process-table.ts';

/** How long a process has to end after SIGTERM. */
const TERM_GRACE_MS = 2_000;
const POLL_MS = 50;
/** A process can fork between a scan and its SIGKILL. One that wins this many times in a row is beyond us. */
const KILL_ROUNDS = 5;

/** All that this bridge has started. Every tree's mark begins with its own. */
export const allTrees = Object.assign(new EventEmitter<{ registered: [] }>(), {
  mark: `/${newId()}`,
  /** Those that have no owner, from their first process until they are ended. */
  trees: new Set<ProcessTree>(),
});

/**
 * A process and all that it started. Commands leave their process group and outlive their parent, so members are
 * found four ways: by descent, by group or session, by a mark in their environment, and by having been seen before.
 */
export class ProcessTree {
  readonly #owner: ProcessTree | undefined;
  readonly #roots = new Set<number>();
  #mark: string;
  #known = new Set<string>();
  #isOlderThanBridge = false;

  /** The members of a tree made with an `owner` belong to that one too. */
  constructor(owner?: ProcessTree) {
    this.#owner = owner;
    this.#mark = `${owner ? owner.#mark : allTrees.mark}/${newId()}`;
  }

  /** What an earlier bridge started. It has no root, since a number alone may be a stranger's by now. */
  static recorded(mark: string, identities: string[]): ProcessTree {
    const tree = new ProcessTree();
    tree.#mark = mark;
    tree.#known = new Set(identities);
    tree.#isOlderThanBridge = true;
    return tree;
  }

  /** Some running processes, with all that they have started. */
  static of(identities: string[]): ProcessTree {
    const tree = new ProcessTree();
    tree.#known = new Set(identities);
    return tree;
  }

  get mark(): string {
    return this.#mark;
  }

  /** To be added to the root's environment. */
  get environment(): Record<string, string> {
    return { [OWNER_VARIABLE]: this.#mark };
  }

  /** The root must lead a session of its own. */
  register(pid: number | undefined): void {
    if (pid === undefined) return;
    this.#roots.add(pid);
    if (this.#owner) {
      this.#owner.register(pid);
    } else {
      allTrees.trees.add(this);
      allTrees.emit('registered');
    }
  }

  /** Finds the members. Those found are remembered, so call this before anything that would orphan them. */
  async scan(listing = listProcesses({ olderMarks: this.#isOlderThanBridge })): Promise<ProcessInfo[]> {
    if (process.platform === 'win32') return [];
    const roots = [...this.#roots];
    const known = [...this.#known];
    const all = withoutOurLineage(await listing);
    const members = new Set(all.filter((info) => this.#isMember(info)));
    for (const { pid } of members) {
      for (const info of all) if (info.parent === pid || info.group === pid || info.session === pid) members.add(info);
    }
    // Only what was there before the listing began can be missed in it. A root's number is then free for a stranger.
    for (const identity of known) this.#known.delete(identity);
    for (const { identity } of members) this.#known.add(identity);
    for (const root of roots) if (!all.some((info) => leadersOf(info).includes(root))) this.#roots.delete(root);
    return [...members];
  }

  /** Sends every member SIGTERM, and SIGKILL to those that stay. */
  async end(): Promise<void> {
    if (process.platform === 'win32') await Promise.all([...this.#roots].map(endOnWindows));
    let members = await this.scan();
    signalAll(members, 'SIGTERM');
    for (const deadline = performance.now() + TERM_GRACE_MS; members.length > 0 && performance.now() < deadline; ) {
      await sleep(POLL_MS);
      members = await this.scan();
    }
    for (let round = 0; members.length > 0 && round < KILL_ROUNDS; round++) {
      signalAll(members, 'SIGKILL');
      await sleep(POLL_MS);
      members = await this.scan();
    }
    allTrees.trees.delete(this);
  }

  #isMember(info: ProcessInfo): boolean {
    if (this.#known.has(info.identity) || info.mark?.startsWith(this.#mark)) return true;
    return leadersOf(info).some((leader) => this.#roots.has(leader));
  }
}

function leadersOf({ pid, group, session }: ProcessInfo): number[] {
  return [pid, group, session];
}

/** A bridge may have been started by what an earlier one left running, and must not end itself with that. */
function withoutOurLineage(all: ProcessInfo[]): ProcessInfo[] {
  const parents = new Map(all.map(({ pid, parent }) => [pid, parent]));
  const lineage = new Set([process.pid]);
  for (const pid of lineage) lineage.add(parents.get(pid) ?? pid);
  return all.filter(({ pid }) => !lineage.has(pid));
}

function endOnWindows(root: number): Promise<void> {
  return new Promise((resolve) => execFile('taskkill', ['/pid', String(root), '/t', '/f'], () => resolve()));
}

function signalAll(members: ProcessInfo[], signal: NodeJS.Signals): void {
  for (const { pid } of members) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has just ended by itself.
    }
  }
}
