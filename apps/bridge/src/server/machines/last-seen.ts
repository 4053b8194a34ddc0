import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Release, SessionSummary } from '@flybridge/protocol';
import { summaries } from '@flybridge/protocol/methods';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { messageOf } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import { Serial } from '../../platform/serial.ts';

/** A turn changes its summary several times. */
const SAVE_DELAY_MS = 1_000;

export interface Seen {
  release: Release | null;
  seenAt: number | null;
  isStopped: boolean;
  sessions: SessionSummary[];
}

const seen: z.ZodType<Seen> = z.object({
  release: z.object({ version: z.string(), build: z.string() }).nullable(),
  seenAt: z.number().nullable(),
  isStopped: z.boolean(),
  sessions: summaries,
});

/** Two names may differ only in case, which not every disk tells apart. */
const fileNameOf = (machine: string): string =>
  `${createHash('sha256').update(machine).digest('hex').slice(0, 16)}.json`;

/** A file for each machine with what it last listed, for when it is away. Only the machine has the originals. */
export class LastSeen {
  readonly #folder: string;
  /** Undefined for a machine that has been removed. */
  readonly #current: (machine: string) => Seen | undefined;
  readonly #due = new Map<string, NodeJS.Timeout>();
  /** A save that has not begun will write the latest list, so one for each machine is enough. */
  readonly #queued = new Map<string, Promise<void>>();
  readonly #serial = new Serial();

  constructor(folder: string, current: (machine: string) => Seen | undefined) {
    this.#folder = folder;
    this.#current = current;
  }

  /** Also deletes the files of all other machines. */
  async load(machines: readonly string[]): Promise<Map<string, Seen>> {
    const found = new Map<string, Seen>();
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const [file, machine] = [join(this.#folder, name), machines.find((one) => fileNameOf(one) === name)];
      try {
        if (machine === undefined) await rm(file);
        else found.set(machine, seen.parse(JSON.parse(await readFile(file, 'utf8'))));
      } catch (error) {
        log.warn(`Can't use ${file}: ${messageOf(error)}`);
      }
    }
    return found;
  }

  saveSoon(machine: string): void {
    if (!this.#due.has(machine))
      this.#due.set(
        machine,
        setTimeout(() => void this.save(machine), SAVE_DELAY_MS),
      );
  }

  save(machine: string): Promise<void> {
    clearTimeout(this.#due.get(machine));
    this.#due.delete(machine);
    const file = join(this.#folder, fileNameOf(machine));
    const saved =
      this.#queued.get(machine) ??
      this.#serial
        .run(async () => {
          this.#queued.delete(machine);
          const current = this.#current(machine);
          if (!current) return rm(file, { force: true });
          await mkdir(this.#folder, { recursive: true, mode: 0o700 });
          await writeFileAtomic(file, JSON.stringify(current), { mode: 0o600, fsync: false });
        })
        .catch((error: unknown) => log.warn(`Can't write ${file}: ${messageOf(error)}`));
    this.#queued.set(machine, saved);
    return saved;
  }
}
