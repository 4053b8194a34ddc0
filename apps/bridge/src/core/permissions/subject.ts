import { isRecord, MAX_LOCATIONS } from '@flybridge/acp';
import { diffPaths, FILE_KINDS, RULE_KINDS, type RuleKind, type WholeToolEntry } from '@flybridge/protocol';
import { isWithin } from '../../platform/files/confinement.ts';
import type { Exceptions } from '../agents/exceptions.ts';
import { type Act, readPatch } from './acts.ts';
import { readShellLine, type ShellLine, withScripts } from './command-match.ts';
import { type Place, placeOf } from './path-match.ts';
import { type FolderChange, folderChanges, possibleFolders } from './shell-folders.ts';

/** The keys under which agents name files in a call's raw input. */
const PATH_KEY = /(^|_|[a-z])(path|paths|file|files|filename|dir|directory)$|^(source|destination|from|to)$/i;
const FOLDER_KEY = /^(cwd|work(ing)?_?dir(ectory)?|dir(_?path|ectory)?)$/i;
const PATTERN_KEY = /^(pattern|glob|include)$/i;
/** Keys that make a request a change of mode or a plan's approval, whichever kind it claims to be. */
const MODE_KEY = /^(plan|plan_?path|plan_?file_?path|mode_?id|permission_?mode)$/i;
/** Keys that change what a command does, or lift the agent's own sandbox from it. */
const ESCALATING_KEY = /^(env(ironment)?|shell|executable)$|sandbox|escalat|permissions/i;
/** A full path, or one that climbs. */
const LEAVES_FOLDER = /^[/~]|(^|[/{,])\.\.\//;

/** What a request would do, from its structured input alone. A title says whatever a model wanted it to. */
export interface Subject {
  /** As the agent calls it. */
  kind: RuleKind;
  places: Place[];
  /** Each must be allowed. There is at least one. */
  acts: Act[];
  command: ShellLine | undefined;
  /** The folders in which the command may run. */
  folders: Place[];
  /** The command's words, taken as paths from each of those. */
  arguments: Place[];
  /** The command may name paths that are not among those. */
  unknownArguments: boolean;
  /** The request can't show whether allowing it lifts the agent's sandbox. */
  mayLeaveSandbox: boolean;
  /** Why no rule may allow it, if so. */
  doubt: string | undefined;
}

/** What is known about a request beside its call. */
export interface Circumstances extends Pick<Exceptions, 'hidesSandboxEscape' | 'omitsLargeDiffs'> {
  /** The call's own input is still to come, and may say more than the request does. */
  isPlaceholder?: boolean;
  /** Those of the agent's earlier commands. */
  folderChanges?: FolderChange[];
}

export function isAboutFiles({ kind }: Pick<Subject, 'kind'>): boolean {
  return FILE_KINDS.some((fileKind) => fileKind === kind);
}

/** Undefined for a request that only the user may answer. `cwd` is where its session or subagent works. */
export async function subjectOf(
  call: Pick<WholeToolEntry, 'toolKind' | 'locations' | 'body'>,
  folder: string,
  cwd: string,
  circumstances: Circumstances = {},
): Promise<Subject | undefined> {
  const kind = RULE_KINDS.find((candidate) => candidate === call.toolKind);
  const parsed: unknown = JSON.parse(call.body.rawInput ?? '{}');
  const input = isRecord(parsed) ? parsed : {};
  if (!kind || Object.keys(input).some((key) => MODE_KEY.test(key))) return undefined;

  const { isPlaceholder = false, hidesSandboxEscape = false, omitsLargeDiffs = false } = circumstances;
  const isCommand = kind === 'execute';
  const givenFolders = new Set(valuesUnder(FOLDER_KEY, input));
  const [givenFolder] = givenFolders;
  const start = await placeOf(cwd, typeof givenFolder === 'string' ? givenFolder : '.');
  const paths = [...new Set(pathsIn(call, input))];
  const named = new Map(
    await Promise.all(paths.slice(0, MAX_LOCATIONS).map(async (path) => [path, await from(start, path)] as const)),
  );
  // A search that names no place is of the folder in which it starts.
  const places = kind === 'search' && paths.length === 0 ? [start] : [...named.values()];
  const patch = kind === 'edit' ? readPatch(call, named) : undefined;
  const command = call.body.command === undefined ? undefined : readShellLine(call.body.command);
  const reach = await reachOf(command, start, (givenFolder === undefined && circumstances.folderChanges) || []);

  const doubts = {
    'The agent has not yet sent all of it.':
      isPlaceholder && (givenFolder !== undefined || (kind === 'search' && paths.length === 0)),
    'It names a file or folder in a way that no rule reads.':
      givenFolders.size > 1 ||
      [...givenFolders, ...valuesUnder(PATH_KEY, input)].some((one) => typeof one === 'object') ||
      (kind === 'search' && valuesUnder(PATTERN_KEY, input).some((one) => LEAVES_FOLDER.test(String(one)))) ||
      (kind === 'fetch' && /^\s*file:/i.test(String(input.url))),
    'It names too many files for a rule.': paths.length >= MAX_LOCATIONS || call.locations.length >= MAX_LOCATIONS,
    'It does not show what would become of each file.': omitsLargeDiffs && patch?.hasFileWithoutDiff,
    'It runs outside the session’s folder.':
      isCommand && ![start.real, start.tidied].every((path) => path && isWithin(folder, path)),
    'It has a command, but is not of that kind.': !isCommand && command !== undefined,
    'It sets variables or a shell, or asks to leave the agent’s sandbox.': Object.entries(input).some(
      ([key, value]) => (ESCALATING_KEY.test(key) || (isCommand && key === 'url')) && isSet(value),
    ),
    'Its command can be read in more than one way.': command !== undefined && isAmbiguous(input),
  };
  return {
    kind,
    places,
    acts: patch?.acts.length ? patch.acts : [{ kind, places }],
    command,
    ...reach,
    unknownArguments: reach.unknownArguments || (isCommand && (!command || isPlaceholder)),
    mayLeaveSandbox: isCommand && hidesSandboxEscape,
    doubt: Object.entries(doubts).find(([, holds]) => holds)?.[0],
  };
}

/** The paths that a command may act on, as far as its line shows. */
async function reachOf(
  command: ShellLine | undefined,
  start: Place,
  earlier: FolderChange[],
): Promise<Pick<Subject, 'folders' | 'arguments' | 'unknownArguments'>> {
  if (!command) return { folders: [], arguments: [], unknownArguments: false };
  const lines = withScripts(command);
  const own = lines.flatMap(folderChanges);
  const folders = await possibleFolders(start, [...earlier, ...own]);
  const words = lines.flatMap((line) => line.words);
  // To enter a folder is not to act on all that is in it.
  const given = [...withoutOneOfEach(command.loose, own), ...withoutOneOfEach(words, own)];
  // A path can also be the end of a word, as in `HEAD:a.txt`, `@a.txt` and `-fa.txt`.
  const args = [
    ...new Set(given.flatMap((word) => (word ? [word, word.replace(/^(.*[:@]|-\w)(?=[^/]|\/\w)/, '')] : []))),
  ];
  const found = (folders ?? [start]).flatMap((one) => args.slice(0, MAX_LOCATIONS).map((arg) => from(one, arg)));
  return {
    folders: folders ?? [start],
    arguments: await Promise.all(found),
    unknownArguments: !folders || words.includes(undefined) || args.length > MAX_LOCATIONS,
  };
}

function withoutOneOfEach<T>(all: readonly T[], unwanted: readonly T[]): T[] {
  const dropped = new Set(unwanted.map((one) => all.indexOf(one)));
  return all.filter((_, at) => !dropped.has(at));
}

function from(folder: Place, path: string): Promise<Place> {
  return placeOf(folder.real ?? folder.written, path);
}

function pathsIn(
  { locations, body }: Pick<WholeToolEntry, 'locations' | 'body'>,
  input: Record<string, unknown>,
): string[] {
  const named = valuesUnder(PATH_KEY, input);
  const all = [...locations.map(({ path }) => path), ...diffPaths(body.content), ...named];
  return all.filter((path): path is string => typeof path === 'string' && path !== '');
}

function valuesUnder(keys: RegExp, input: Record<string, unknown>): unknown[] {
  return Object.entries(input)
    .flatMap(([key, value]) => (keys.test(key) ? value : []))
    .filter((value) => value !== null && value !== '');
}

function isSet(value: unknown): boolean {
  return typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : Boolean(value) && value !== 'use_default';
}

/** Whether the input has more to say about the command than was read from it. */
function isAmbiguous({ command, cmd, args }: Record<string, unknown>): boolean {
  const argsWereRead =
    typeof (command ?? cmd) === 'string' && Array.isArray(args) && args.every((word) => typeof word === 'string');
  return (isSet(command) && isSet(cmd) && command !== cmd) || (isSet(args) && !argsWereRead);
}
