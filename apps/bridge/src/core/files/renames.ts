import { resolve } from 'node:path';
import { isWithin } from '../../platform/files/confinement.ts';
import { statFile } from './stat-file.ts';

/** More than anyone renames by hand while another page is away. */
const REMEMBERED = 200;

/** The user's latest renames, so that a page which still has a file open under its old name can follow it. */
export class Renames {
  readonly #all: { from: string; to: string }[] = [];

  add(folder: string, from: string, to: string): void {
    this.#all.push({ from: resolve(folder, from), to: resolve(folder, to) });
    if (this.#all.length > REMEMBERED) this.#all.shift();
  }

  /** What is missing at a path after the user has deleted it has not moved. */
  forget(folder: string, path: string): void {
    this.add(folder, path, path);
  }

  /** Where the file that was at `path` is now, if it has been renamed and is still there. */
  async follow(folder: string, path: string): Promise<string | undefined> {
    const start = resolve(folder, path);
    // The name may have been used and renamed more than once, and its latest file is the one that is meant.
    const left = this.#all.findLastIndex(({ from }) => isWithin(from, start));
    if (left === -1) return undefined;
    const end = this.#all
      .slice(left)
      .reduce((at, { from, to }) => (isWithin(from, at) ? to + at.slice(from.length) : at), start);
    const found = await statFile(folder, end);
    return found?.kind === 'file' ? found.path : undefined;
  }
}
