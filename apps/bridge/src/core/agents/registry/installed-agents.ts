import { EventEmitter } from 'node:events';
import { mkdir, readdir, readFile, realpath, rm } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Installation, Refusal } from '@flybridge/protocol';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import type { AgentDefinition } from '../../../config/agent-definition.ts';
import { codeOf, messageOf, UserError } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { log } from '../../../platform/log.ts';
import { installSource } from './install-source.ts';
import type { Manifest, Source } from './manifest.ts';

const RECORD_FILE = 'installed.json';
/** As often as a progress bar is worth redrawing. */
const PROGRESS_MS = 200;

/** `folder` is a name in the agents' folder, and `program` is relative to it. */
const record = z.object({
  id: z.string(),
  name: z.string(),
  version: z.string(),
  folder: z.string().regex(/^[\w][\w.-]*$/),
  program: z.string(),
  args: z.array(z.string()),
  env: z.record(z.string(), z.string()),
});
type Installed = z.infer<typeof record>;

interface Job {
  source: Source;
  progress: Installation;
  cancel: AbortController;
  done: Promise<void>;
}

/**
 * The agents that were installed from the registry. Each install gets a new folder, and counts only once the record names
 * it, so a failure or a crash leaves either the earlier version or nothing.
 */
export class InstalledAgents extends EventEmitter<{ progress: []; change: [] }> {
  readonly #folder: string;
  readonly #jobs = new Map<string, Job>();
  #records: Installed[];

  private constructor(folder: string, records: Installed[]) {
    super();
    this.#folder = folder;
    this.#records = records;
  }

  static async load(folder: string): Promise<InstalledAgents> {
    const file = join(folder, RECORD_FILE);
    try {
      return new InstalledAgents(folder, z.array(record).parse(JSON.parse(await readFile(file, 'utf8'))));
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return new InstalledAgents(folder, []);
      throw new UserError(`Can't read ${file}: ${messageOf(error)}. Delete its folder, and install the agents again.`);
    }
  }

  definitions(): AgentDefinition[] {
    return this.#records.map(({ id, name, folder, program, args, env }) => ({
      id,
      name,
      command: join(this.#folder, folder, program),
      args,
      env,
    }));
  }

  /** During an update an agent is listed twice: as installed, and as installing. */
  list(): Installation[] {
    const installed = this.#records.map(
      ({ id, name, version }): Installation => ({ state: 'installed', id, name, version }),
    );
    return [...installed, ...[...this.#jobs.values()].map(({ progress }) => progress)];
  }

  /** Begins an install, which goes on whether or not a page watches it. Asking again meanwhile changes nothing. */
  install(manifest: Manifest, source: Source): void {
    const { id, name } = manifest;
    const running = this.#jobs.get(id);
    if (running?.progress.state === 'installing') {
      if (isDeepStrictEqual(running.source, source)) return;
      throw new Refusal('conflict', `Another version of ${name} is being installed.`);
    }
    const job: Job = {
      source,
      progress: { state: 'installing', id, step: 'Starting' },
      cancel: new AbortController(),
      done: Promise.resolve(),
    };
    this.#jobs.set(id, job);
    const ticker = setInterval(() => this.emit('progress'), PROGRESS_MS);
    job.done = this.#install(manifest, source, job)
      .then(() => void this.#jobs.delete(id))
      .catch((error: unknown) => {
        if (job.cancel.signal.aborted) this.#jobs.delete(id);
        else job.progress = { state: 'failed', id, error: `${name} was not installed: ${messageOf(error)}` };
      })
      .finally(() => {
        clearInterval(ticker);
        this.emit('change');
      });
  }

  async cancel(id: string): Promise<void> {
    const job = this.#jobs.get(id);
    job?.cancel.abort();
    await job?.done;
  }

  async remove(id: string): Promise<void> {
    await this.cancel(id);
    this.#jobs.delete(id);
    const removed = this.#records.find((other) => other.id === id);
    if (removed) {
      this.#save(this.#records.filter((other) => other !== removed));
      await rm(join(this.#folder, removed.folder), { recursive: true, force: true });
    }
    this.emit('change');
  }

  /** Deletes what a crash left, and versions that an update replaced while they may still have been running. */
  async sweep(): Promise<void> {
    const kept = [RECORD_FILE, ...this.#records.map(({ folder }) => folder)];
    for (const name of await readdir(this.#folder).catch(() => [])) {
      if (/-[\da-f]{20}$/.test(name) && !kept.includes(name)) {
        await rm(join(this.#folder, name), { recursive: true, force: true }).catch((error: unknown) =>
          log.warn(messageOf(error)),
        );
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#jobs.keys()].map((id) => this.cancel(id)));
  }

  async #install({ id, name, version }: Manifest, source: Source, job: Job): Promise<void> {
    const { signal } = job.cancel;
    const folderName = `${id}-${newId()}`;
    await mkdir(join(this.#folder, folderName), { recursive: true });
    const folder = await realpath(join(this.#folder, folderName));
    const onProgress = (step: string, fraction?: number): void => {
      job.progress = { state: 'installing', id, step, fraction };
    };
    try {
      const installed = await installSource(source, { folder, signal, onProgress });
      signal.throwIfAborted();
      const program = relative(folder, installed.program);
      // The registry's own number is what a later listing is compared with.
      const exact = version === 'latest' ? (installed.version ?? version) : version;
      const others = this.#records.filter((other) => other.id !== id);
      this.#save([
        ...others,
        { id, name, version: exact, folder: folderName, program, args: source.args, env: source.env },
      ]);
    } catch (error) {
      await rm(folder, { recursive: true, force: true, maxRetries: 3 });
      throw error;
    }
  }

  #save(records: Installed[]): void {
    writeFileAtomic.sync(join(this.#folder, RECORD_FILE), `${JSON.stringify(records, null, 2)}\n`);
    this.#records = records;
  }
}
