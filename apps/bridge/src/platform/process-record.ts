import { readFile, rm } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { codeOf, messageOf } from './errors.ts';
import { log } from './log.ts';
import { bootId, listProcesses } from './process-table.ts';
import { allTrees, ProcessTree } from './process-tree.ts';

/** A process that drops its mark and leaves its session is known only if it is seen while its parent lives. */
const SCAN_MS = 5_000;
/** After a spawn, by when a launcher has usually started the real program. Several spawns share one scan. */
const SOON_MS = 250;

const recordFile = z.object({
  boot: z.string(),
  bridge: z.string().optional(),
  mark: z.string().regex(/^\/\w{8,}$/),
  members: z.array(z.string()),
});
type Recorded = z.infer<typeof recordFile>;

/** Keeps on disk which processes are this bridge's, so that the next one can end them if this one is killed. */
export class ProcessRecord {
  readonly #file: string;
  #record: Recorded;
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Number.POSITIVE_INFINITY;
  #work: Promise<void> = Promise.resolve();
  readonly #onRegistered = (): void => this.#plan(SOON_MS);

  private constructor(file: string, record: Recorded) {
    this.#file = file;
    this.#record = record;
    allTrees.on('registered', this.#onRegistered);
  }

  /** Ends what the last bridge left. The mark is on disk before anything is started with it. */
  static async open(file: string): Promise<ProcessRecord> {
    const [boot, all, earlier] = await Promise.all([bootId(), listProcesses(), read(file)]);
    // A data folder may be a copy of one whose bridge is still running.
    if (earlier?.boot === boot && !all.some(({ identity }) => identity === earlier.bridge)) {
      await ProcessTree.recorded(earlier.mark, earlier.members).end();
    }
    const bridge = all.find(({ pid }) => pid === process.pid)?.identity;
    const record = new ProcessRecord(file, { boot, bridge, mark: allTrees.mark, members: [] });
    await record.#write();
    return record;
  }

  /** For when every tree has been ended. */
  async close(): Promise<void> {
    allTrees.off('registered', this.#onRegistered);
    clearTimeout(this.#timer);
    await this.#work;
    if (allTrees.trees.size > 0) return;
    await rm(this.#file, { force: true }).catch((error) => log.warn(`Can't remove ${this.#file}: ${messageOf(error)}`));
  }

  #plan(delay: number): void {
    if (this.#dueAt <= performance.now() + delay) return;
    this.#dueAt = performance.now() + delay;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#dueAt = Number.POSITIVE_INFINITY;
      this.#work = this.#work.then(() => this.#scanAll()).catch((error) => log.error("Can't list processes", error));
    }, delay).unref();
  }

  async #scanAll(): Promise<void> {
    if (allTrees.trees.size > 0) this.#plan(SCAN_MS);
    const listing = listProcesses();
    const [, ...found] = await Promise.all([listing, ...[...allTrees.trees].map((tree) => tree.scan(listing))]);
    const members = found.flat().map(({ identity }) => identity);
    if (members.join() === this.#record.members.join()) return;
    this.#record = { ...this.#record, members };
    await this.#write();
  }

  async #write(): Promise<void> {
    // It need not outlast a power cut, since no process does.
    await writeFileAtomic(this.#file, JSON.stringify(this.#record), { mode: 0o600, fsync: false }).catch((error) =>
      log.warn(`Can't record the bridge's processes in ${this.#file}: ${messageOf(error)}`),
    );
  }
}

async function read(file: string): Promise<Recorded | undefined> {
  try {
    return recordFile.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') log.warn(`${file} can't be read, so nothing that it names is ended.`);
    return undefined;
  }
}
