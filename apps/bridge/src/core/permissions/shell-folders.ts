import type { EntryId, WholeToolEntry } from '@flybridge/protocol';
import { readShellLine, type ShellLine } from './command-match.ts';
import { type Place, placeOf } from './path-match.ts';

/** Where a command sends its shell, as it is written. Undefined where that can't be told. */
export type FolderChange = string | undefined;

/** Each word of a command is looked up in each folder. With more than these, the folder counts as unknown. */
const MAX_FOLDERS = 32;

const CHANGES_FOLDER = ['cd', 'pushd'];
/** These run text that the line does not show, in the shell itself. */
const RUNS_IN_SHELL = ['source', '.', 'eval'];
/** These run the next word as a command of the shell's. */
const PREFIXES = ['builtin', 'command'];

export function folderChanges({ commands, unclear }: ShellLine): FolderChange[] {
  if (unclear) return [undefined];
  return commands.flatMap((words): FolderChange[] => {
    const [program, ...args] = PREFIXES.includes(words[0] ?? '') && words.length > 1 ? words.slice(1) : words;
    if (program === undefined || RUNS_IN_SHELL.includes(program)) return [undefined];
    if (!CHANGES_FOLDER.includes(program)) return [];
    const operands = args.filter((word) => !word?.startsWith('-'));
    // `cd -` returns to a folder that is known already.
    return operands.length > 0 || args.includes('-') ? operands : ['~'];
  });
}

/**
 * Every folder that a shell may be in after these changes, or undefined if that can't be told. A change may have failed,
 * or been made in a subshell, so no folder is ever ruled out.
 */
export async function possibleFolders(start: Place, changes: FolderChange[]): Promise<Place[] | undefined> {
  const targets = new Set(changes.filter((change) => change !== undefined));
  if (changes.includes(undefined) || targets.size > MAX_FOLDERS) return undefined;
  const folders = new Map([[start.written, start]]);
  for (const { written } of folders.values()) {
    const reached = await Promise.all([...targets].map((target) => placeOf(written, target)));
    for (const place of reached) if (place.isFolder && !folders.has(place.written)) folders.set(place.written, place);
    if (folders.size > MAX_FOLDERS) return undefined;
  }
  return [...folders.values()];
}

/** The folder changes in one agent's commands. Some agents keep one shell, and don't say where it is when they ask. */
export class ShellHistory {
  readonly #changes = new Map<EntryId, FolderChange[]>();
  #last: { command: string; changes: FolderChange[] } | undefined;

  get changes(): FolderChange[] {
    return [...this.#changes.values()].flat();
  }

  /** Give it every call after each change, asked about or not. */
  take({ id, decisions, body: { command } }: WholeToolEntry): void {
    if (command === undefined) return;
    // A call that streams its output comes here many times.
    if (this.#last?.command !== command) this.#last = { command, changes: folderChanges(readShellLine(command)) };
    const { changes } = this.#last;
    if (decisions?.every(({ allowed }) => !allowed)) this.#changes.delete(id);
    else if (changes.length > 0) this.#changes.set(id, changes);
  }
}
