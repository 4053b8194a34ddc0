import { basename, dirname, join } from 'node:path';
import { diffPaths, type EntryId, type WholeToolEntry } from '@flybridge/protocol';
import { realLocation } from '../../../platform/files/confinement.ts';

const CHANGING_KINDS = ['edit', 'delete', 'move'];

interface Naming {
  paths: string[];
  done: boolean;
}

/** The files that one turn's tool calls say they change. */
export class NamedFiles {
  readonly #folder: string;
  readonly #byCall = new Map<EntryId | string, Naming>();
  /** Calls whose work a checkpoint has. */
  readonly #settled = new WeakSet<Naming>();
  readonly #locations = new Map<string, Promise<string[]>>();
  /** Whether the turn has ended. */
  ended = false;

  constructor(folder: string) {
    this.#folder = folder;
  }

  takeCall({ id, toolKind, status, locations, body, decisions }: WholeToolEntry): void {
    const named = [
      ...(CHANGING_KINDS.includes(toolKind) ? locations : []).map(({ path }) => path),
      ...diffPaths(body.content),
    ];
    const wasStopped = status === 'failed' || decisions?.at(-1)?.allowed === false;
    const earlier = this.#byCall.get(id);
    const paths = [...new Set([...(earlier?.paths ?? []), ...named])];
    if (wasStopped || paths.length === 0) this.#byCall.delete(id);
    else this.#byCall.set(id, { paths, done: status === 'completed' });
  }

  takeWrite(path: string): void {
    this.#byCall.set(path, { paths: [path], done: true });
  }

  /** Call it before a checkpoint is taken, and what it returns after. */
  aboutToSettle(): () => void {
    const done = [...this.#byCall.values()].filter((naming) => naming.done);
    return () => {
      for (const naming of done) this.#settled.add(naming);
    };
  }

  /** As full paths. A link counts both as itself and as where it leads. */
  async paths(of: 'all' | 'done' | 'unsettled' = 'all'): Promise<Set<string>> {
    const calls = [...this.#byCall.values()].filter(
      (naming) => of === 'all' || (of === 'done' ? naming.done : !this.#settled.has(naming)),
    );
    const found = await Promise.all(calls.flatMap(({ paths }) => paths).map((path) => this.#locate(path)));
    return new Set(found.flat());
  }

  #locate(path: string): Promise<string[]> {
    const located =
      this.#locations.get(path) ??
      Promise.all([
        realLocation(this.#folder, dirname(path)).then((parent) => join(parent, basename(path))),
        realLocation(this.#folder, path),
      ]).catch(() => []);
    this.#locations.set(path, located);
    return located;
  }
}
