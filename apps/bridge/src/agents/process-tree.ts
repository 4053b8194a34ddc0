import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { newId } from '../ids.ts';
import { listProcesses, type ProcessInfo, variableOf } from './process-table.ts';

/** Set for every process that the bridge starts. Children inherit it, even those that detach themselves. */
const OWNER_VARIABLE = 'FLYBRIDGE_OWNER';
/** How long a process has to end after SIGTERM. */
const TERM_GRACE_MS = 2_000;
const POLL_MS = 50;
/** A process can fork between a scan and its SIGKILL. One that wins this many times in a row is beyond us. */
const KILL_ROUNDS = 5;

/**
 * A process and all that it started. Commands leave their process group and outlive their parent, so members are
 * found three ways: by descent, by group, and by a mark in their environment.
 */
export class ProcessTree {
  readonly #mark: string;
  readonly #known = new Map<number, string>();
  #root: number | undefined;

  /** The members of a tree made with an `owner` belong to that one too. */
  constructor(owner?: ProcessTree) {
    this.#mark = `${owner ? owner.#mark : ''}/${newId()}`;
  }

  /** To be added to the root's environment. */
  get environment(): Record<string, string> {
    return { [OWNER_VARIABLE]: this.#mark };
  }

  /** The root must lead a process group of its own. */
  plant(pid: number | undefined): void {
    this.#root = pid;
  }

  /** Finds the members. Those found are remembered, so call this before anything that would orphan them. */
  async scan(): Promise<number[]> {
    if (process.platform === 'win32') return [];
    const all = await listProcesses();
    const direct = await Promise.all(all.map((info) => this.#isMember(info)));
    const members = new Set(all.filter((_, index) => direct[index]));
    for (const member of members) {
      this.#known.set(member.pid, member.started);
      for (const info of all) if (info.parent === member.pid) members.add(info);
    }
    // Once its group is empty, the root's number can be given to a stranger.
    if (!all.some((info) => info.group === this.#root)) this.#root = undefined;
    return [...members].map((info) => info.pid);
  }

  /** Sends every member SIGTERM, and SIGKILL to those that stay. */
  async end(): Promise<void> {
    if (process.platform === 'win32') return this.#endOnWindows();
    let members = await this.scan();
    signalAll(members, 'SIGTERM');
    for (const deadline = Date.now() + TERM_GRACE_MS; members.length > 0 && Date.now() < deadline; ) {
      await sleep(POLL_MS);
      members = await this.scan();
    }
    for (let round = 0; members.length > 0 && round < KILL_ROUNDS; round++) {
      signalAll(members, 'SIGKILL');
      await sleep(POLL_MS);
      members = await this.scan();
    }
  }

  async #isMember({ pid, group, started }: ProcessInfo): Promise<boolean> {
    if (pid === this.#root || group === this.#root || this.#known.get(pid) === started) return true;
    return process.platform === 'linux' && ((await variableOf(pid, OWNER_VARIABLE))?.startsWith(this.#mark) ?? false);
  }

  #endOnWindows(): Promise<void> {
    if (this.#root === undefined) return Promise.resolve();
    return new Promise((resolve) => execFile('taskkill', ['/pid', String(this.#root), '/t', '/f'], () => resolve()));
  }
}

function signalAll(pids: number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has just ended by itself.
    }
  }
}
