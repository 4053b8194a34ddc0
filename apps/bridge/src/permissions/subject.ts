import { isRecord, MAX_LOCATIONS } from '@flybridge/acp';
import { diffPaths, RULE_KINDS, type RuleKind, type WholeToolEntry } from '@flybridge/protocol';
import { isWithin } from '../workspace/confinement.ts';
import { readShellLine, type ShellLine } from './command-match.ts';
import { type Place, placeOf } from './path-match.ts';

/** The keys under which agents name files in a call's raw input. */
const PATH_KEY = /(^|_|[a-z])(path|paths|file|files|filename|dir|directory)$|^(source|destination|from|to)$/i;
const FOLDER_KEY = /^(cwd|work(ing)?_?dir(ectory)?|dir(_?path|ectory)?)$/i;
/** Keys that make a request a change of mode or a plan's approval, whichever kind it claims to be. */
const MODE_KEY = /^(plan|plan_?path|plan_?file_?path|mode_?id|permission_?mode)$/i;
/** Keys that change what a command does, or lift the agent's own sandbox from it. */
const ESCALATING_KEY = /^(env(ironment)?|shell|executable)$|sandbox|escalat/i;

/** What a request would do, from its structured input alone. A title says whatever a model wanted it to. */
export interface Subject {
  kind: RuleKind;
  places: Place[];
  command: ShellLine | undefined;
  /** The command's words, taken as paths. */
  arguments: Place[];
  /** The command may name paths that are not among those. */
  unknownArguments: boolean;
  /** Why no rule may allow it, if so. */
  doubt: string | undefined;
}

/** Undefined for a request that only the user may answer. `cwd` is where its session or subagent works. */
export async function subjectOf(call: WholeToolEntry, folder: string, cwd: string): Promise<Subject | undefined> {
  const kind = RULE_KINDS.find((candidate) => candidate === call.toolKind);
  const parsed: unknown = JSON.parse(call.body.rawInput ?? '{}');
  const input = isRecord(parsed) ? parsed : {};
  if (!kind || Object.keys(input).some((key) => MODE_KEY.test(key))) return undefined;

  const givenFolders = new Set(valuesUnder(FOLDER_KEY, input));
  const [givenFolder] = givenFolders;
  const start = await placeOf(cwd, typeof givenFolder === 'string' ? givenFolder : '.');
  const placesOf = (paths: string[]): Promise<Place[]> =>
    Promise.all(paths.slice(0, MAX_LOCATIONS).map((path) => placeOf(start.real ?? start.written, path)));
  const paths = [...new Set(pathsIn(call, input))];
  const command = call.body.command === undefined ? undefined : readShellLine(call.body.command);

  const words = command?.commands.flat() ?? [];
  const args = [...new Set([...(command?.loose ?? []), ...words.filter((word) => word !== undefined)])];
  const doubts = {
    'It names a file or folder in a way that no rule reads.':
      givenFolders.size > 1 ||
      [...givenFolders, ...valuesUnder(PATH_KEY, input)].some((one) => typeof one === 'object'),
    'It names too many files for a rule.': paths.length >= MAX_LOCATIONS || call.locations.length >= MAX_LOCATIONS,
    'It runs outside the session’s folder.':
      kind === 'execute' && ![start.real, start.tidied].every((path) => path && isWithin(folder, path)),
    'It has a command, but is not of that kind.': kind !== 'execute' && command !== undefined,
    'It sets variables or a shell, or asks to leave the agent’s sandbox.': Object.entries(input).some(
      ([key, value]) => ESCALATING_KEY.test(key) && isSet(value),
    ),
    'Its command can be read in more than one way.': command !== undefined && isAmbiguous(input),
  };
  return {
    kind,
    // A search that names no place is of the folder in which it starts.
    places: kind === 'search' && paths.length === 0 ? [start] : await placesOf(paths),
    command,
    arguments: await placesOf(args),
    unknownArguments: Boolean(command?.unclear) || words.includes(undefined) || args.length > MAX_LOCATIONS,
    doubt: Object.entries(doubts).find(([, holds]) => holds)?.[0],
  };
}

function pathsIn({ locations, body }: WholeToolEntry, input: Record<string, unknown>): string[] {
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
