import { dropOldest } from '@flybridge/acp';
import type { EntryId, WholeToolEntry } from '@flybridge/protocol';
import { commandLineOf } from '../../platform/process-table.ts';
import { ProcessTree } from '../../platform/process-tree.ts';
import { inBatches, Serial } from '../../platform/serial.ts';
import { type CommandCall, findJobs, type Job } from './jobs.ts';

/** A call's job is found within seconds, and is then known by its processes. */
const REMEMBERED_CALLS = 100;
/** Enough of a script to tell it from any other. */
const COMMAND_CHARACTERS = 10_000;
/** Each takes a file descriptor. */
const AT_ONCE = 4;

/** The commands that one agent has running, as its process tree shows them. */
export class AgentJobs {
  readonly #tree: ProcessTree;
  readonly #calls = new Map<EntryId, CommandCall>();
  readonly #scans = new Serial();
  /** The processes that the agent had before its first turn: its launcher, its MCP servers. */
  #baseline: Set<string> | undefined;
  #known = new Map<string, EntryId>();
  #mayHaveJobs = false;

  constructor(tree: ProcessTree) {
    this.#tree = tree;
  }

  /** False if a scan would most likely find nothing. */
  get mayHaveJobs(): boolean {
    return this.#mayHaveJobs;
  }

  /** Call it as each turn begins. Only the first time counts. */
  async noteBaseline(): Promise<void> {
    this.#baseline ??= new Set((await this.#tree.scan()).map(({ identity }) => identity));
  }

  /** Takes a call after each change to it. */
  takeCall({ id, at, endedAt, toolKind, title, body, status }: WholeToolEntry): void {
    if (toolKind !== 'execute' && body.command === undefined && !this.#calls.has(id)) return;
    const command = (body.command ?? body.title ?? title).slice(0, COMMAND_CHARACTERS);
    this.#calls.set(id, { id, at, command, endedAt: status === 'unfinished' ? Date.now() : endedAt });
    dropOldest(this.#calls, REMEMBERED_CALLS);
    this.#mayHaveJobs = true;
  }

  /** Whether anything runs that began after the first prompt, be it a job or not. */
  async hasNewProcesses(): Promise<boolean> {
    const own = this.#baseline;
    return own !== undefined && (await this.#tree.scan()).some(({ identity }) => !own.has(identity));
  }

  scan(): Promise<Job[]> {
    return this.#scans.run(async () => {
      const own = this.#baseline;
      if (!own) return [];
      this.#mayHaveJobs = [...this.#calls.values()].some(({ endedAt }) => endedAt === undefined);
      const all = await this.#tree.scan();
      const others = await inBatches(
        all.filter(({ identity }) => !own.has(identity)),
        AT_ONCE,
        async (info) => ({ ...info, argv: await commandLineOf(info) }),
      );
      const jobs = findJobs({
        baseline: all.filter(({ identity }) => own.has(identity)),
        others: others.filter(({ argv }) => argv.length > 0),
        calls: [...this.#calls.values()],
        known: this.#known,
      });
      this.#known = new Map(
        jobs.flatMap(({ callId, members }) =>
          callId === undefined ? [] : members.map(({ identity }) => [identity, callId] as const),
        ),
      );
      this.#mayHaveJobs ||= jobs.length > 0;
      return jobs;
    });
  }

  /** Resolves when all their processes have gone. */
  async end(jobs: readonly Job[]): Promise<void> {
    if (jobs.length > 0)
      await ProcessTree.of(jobs.flatMap(({ members }) => members.map(({ identity }) => identity))).end();
  }
}
