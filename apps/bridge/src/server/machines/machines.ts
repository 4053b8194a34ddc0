import { EventEmitter } from 'node:events';
import { rm } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '@flybridge/protocol';
import type { LiveConfig } from '../../config/live-config.ts';
import { ownRelease } from '../../platform/installation.ts';
import { allTrees } from '../../platform/process-tree.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { LastSeen, type Seen } from './last-seen.ts';
import { Machine, type MachineContext } from './machine.ts';
import { SessionDirectory } from './session-directory.ts';

/** The machines that the config file names, as it changes. */
export class Machines extends EventEmitter<{ change: [] }> {
  readonly config: LiveConfig;
  readonly directory: SessionDirectory;
  readonly #byName = new Map<string, Machine>();
  readonly #context: MachineContext;
  readonly #lastSeen: LastSeen;
  #hasBegun = false;
  #isClosed = false;

  private constructor(config: LiveConfig, data: DataFolder, isLocal: (sessionId: string) => boolean) {
    super();
    this.config = config;
    this.directory = new SessionDirectory(isLocal);
    this.#lastSeen = new LastSeen(data.machinesFolder, (name) => this.#seen(name));
    this.#context = {
      release: ownRelease(),
      runFolder: data.runFolder,
      directory: this.directory,
      problemWith: (instance) => {
        if (instance === allTrees.mark) return 'That is this bridge itself.';
        const other = this.all().find((machine) => machine.instance === instance);
        return other && `That is the same Flybridge as on ${other.info.name}.`;
      },
    };
  }

  static async load(config: LiveConfig, data: DataFolder, isLocal: (sessionId: string) => boolean): Promise<Machines> {
    const machines = new Machines(config, data, isLocal);
    const lastSeen = machines.#lastSeen;
    // What a killed bridge left.
    await rm(data.runFolder, { recursive: true, force: true });
    machines.#follow(await lastSeen.load(Object.keys(config.current.machines)));
    config.on('change', () => machines.#follow());
    // A deleted session's title goes from the disk at once.
    machines.directory.on('change', ({ removed }, name) =>
      removed.length > 0 ? void lastSeen.save(name) : lastSeen.saveSoon(name),
    );
    return machines;
  }

  all(): Machine[] {
    return [...this.#byName.values()];
  }

  named(name: string): Machine {
    const machine = this.#byName.get(name);
    if (machine) return machine;
    const known = [...this.#byName.keys()].join(', ');
    throw new Refusal(
      'not-found',
      `There is no machine named ${name}. ${known ? `There are: ${known}.` : 'Add one in Settings.'}`,
    );
  }

  /** Links to all of them, from now on. Until then, only those that are asked for something are linked. */
  begin(): void {
    this.#hasBegun = true;
    for (const machine of this.all()) machine.begin();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const saved = this.all().map(({ info }) => this.#lastSeen.save(info.name));
    for (const machine of this.all()) machine.close();
    await Promise.all(saved);
  }

  #seen(name: string): Seen | undefined {
    const machine = this.#byName.get(name);
    if (!machine) return undefined;
    const { info, isStopped } = machine;
    const seenAt = info.link.name === 'online' ? Date.now() : info.seenAt;
    return { release: info.release, seenAt, isStopped, sessions: this.directory.of(name) };
  }

  #follow(lastSeen?: Map<string, Seen>): void {
    if (this.#isClosed) return;
    const specs = new Map(Object.entries(this.config.current.machines));
    for (const [name, machine] of this.#byName) {
      const spec = specs.get(name);
      if (spec && !isDeepStrictEqual(machine.info.spec, spec)) machine.reachBy(spec);
      if (spec) continue;
      this.#byName.delete(name);
      machine.close();
      machine.emit('removed');
      this.directory.replace(name, []);
      void this.#lastSeen.save(name);
    }
    for (const [name, spec] of specs) {
      if (this.#byName.has(name)) continue;
      const seen = lastSeen?.get(name);
      const machine = new Machine(name, spec, seen, this.#context).on('change', () => this.emit('change'));
      for (const event of ['online', 'away'] as const) machine.on(event, () => void this.#lastSeen.save(name));
      this.#byName.set(name, machine);
      if (seen) this.directory.replace(name, seen.sessions);
      if (this.#hasBegun) machine.begin();
    }
    this.emit('change');
  }
}
