import { existsSync } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { isAbsent, messageOf } from '../../../platform/errors.ts';
import { isWithin } from '../../../platform/files/confinement.ts';
import { toText } from '../../../platform/files/to-text.ts';

/** About 64,000 tokens for all of them, beyond which they would crowd out the task. */
const MAX_KIB = 256;

export interface Instructions {
  /** Paths start at the repository's root. */
  files: { path: string; text: string }[];
  /** A sentence for each file that is there but is left out. */
  problems: string[];
}

/** The files with these names, from the repository's root down to `cwd`. Copies of one text count once. */
export async function readInstructions(cwd: string, names: readonly string[]): Promise<Instructions> {
  const folders = foldersDownTo(await realpath(cwd));
  const root = folders[0] ?? cwd;
  const found: Instructions = { files: [], problems: [] };
  let room = MAX_KIB * 1024;
  for (const file of folders.flatMap((folder) => names.map((name) => join(folder, name)))) {
    const path = relative(root, file);
    try {
      const real = await realpath(file);
      // A cloned repository could otherwise send any file of the user's to the model.
      if (!isWithin(root, real)) throw new Error('it leads out of the project');
      const info = await stat(real);
      if (!info.isFile()) continue;
      if (info.size > room) throw new Error(`the instructions would pass ${MAX_KIB} KiB`);
      const text = toText(await readFile(real))
        .replaceAll('\r\n', '\n')
        .trim();
      if (text.includes('\0')) throw new Error('it is not text');
      if (text === '' || found.files.some((other) => other.text === text)) continue;
      found.files.push({ path, text });
      room -= info.size;
    } catch (error) {
      if (!isAbsent(error)) found.problems.push(`${path} is left out: ${messageOf(error)}.`);
    }
  }
  return found;
}

/** Outside a repository, only the folder itself. */
function foldersDownTo(cwd: string): string[] {
  const folders = [cwd];
  for (let folder = cwd; !existsSync(join(folder, '.git')); folders.unshift(folder)) {
    if (dirname(folder) === folder) return [cwd];
    folder = dirname(folder);
  }
  return folders;
}
