import { resolve } from 'node:path';
import { expandHome } from '../platform/files/folders.ts';

/** Where the paths in a config file lead. `folder` is the file's own. */

/** A bare name is looked up on PATH. A relative path starts at the config file, so a project can't supply the program. */
export function programPath(command: string, folder: string): string {
  const expanded = expandHome(command);
  return /[/\\]/.test(expanded) ? resolve(folder, expanded) : expanded;
}

/** A proxy runs in the session's folder, where the project that it may be there to restrain could supply `./proxy.mjs`. */
export function scriptPath(word: string, folder: string): string {
  return /^\.\.?[/\\]/.test(word) ? resolve(folder, word) : word;
}
