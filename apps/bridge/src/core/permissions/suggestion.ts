import { dirname } from 'node:path';
import { shellLine } from '@flybridge/acp';
import type { RuleCondition, RuleSuggestion } from '@flybridge/protocol';
import { isWithin } from '../../platform/files/confinement.ts';
import type { ShellLine } from './command-match.ts';
import { covers, globFor } from './path-match.ts';
import { isAboutFiles, type Subject } from './subject.ts';

const SUBCOMMAND = /^[a-z][\w:-]*$/i;
/** After these comes the name of what is really run. */
const RUNNERS = ['run', 'exec', 'dlx', 'x'];
/** A line starts with these only to prepare for what it is about. */
const PREPARING = ['cd', 'pushd', 'popd', 'export', 'set', 'source', '.'];
/** More choices than these, or a longer command or path, would not be read in a menu. */
const MAX_CHOICES = 5;
const MAX_CHARACTERS = 500;

/** The rules that could answer a request, the narrowest first. */
export function suggestRule(subject: Subject | undefined, folder: string): RuleSuggestion {
  if (!subject)
    return { canAllow: false, note: 'No rule answers a change of mode, a plan, or a request of no known kind.' };
  const { conditions, obstacle = subject.doubt, note } = choicesFor(subject, folder);
  const readable = conditions.filter(({ command, path }) => (command ?? path ?? '').length <= MAX_CHARACTERS);
  const sandbox = subject.mayLeaveSandbox && !obstacle ? { outsideSandbox: true } : {};
  const distinct = new Map(readable.map((one) => [JSON.stringify(one), { ...one, ...sandbox }]));
  const [condition, ...wider] = [...distinct.values()].slice(0, MAX_CHOICES);
  if (!condition)
    return { canAllow: false, note: 'This is too long to make a rule of. You can write one in Settings.' };
  return {
    condition,
    wider,
    canAllow: !obstacle,
    note: obstacle ? `${obstacle} A rule can deny it, but not allow it.` : note,
  };
}

interface Choices {
  conditions: RuleCondition[];
  /** Why they can't allow the request. */
  obstacle?: string;
  note?: string;
}

function choicesFor(subject: Subject, folder: string): Choices {
  const { kind, command } = subject;
  if (isAboutFiles(subject)) return choicesForFiles(subject, folder);
  if (kind === 'execute' && command) return choicesForCommand(command);
  const note =
    'The agent gives this command only as a title, which no rule reads. A rule can only be about all commands.';
  return { conditions: [{ toolKind: kind }], note: kind === 'execute' ? note : undefined };
}

function choicesForCommand({ text, simple, commands }: ShellLine): Choices {
  const prefixes = commands.filter(([program = '']) => simple || !PREPARING.includes(program)).map(prefixOf);
  const conditions = [{ command: text.trim(), exact: true }, ...prefixes.map(({ prefix }) => ({ command: prefix }))];
  const usable = conditions.filter(({ command }) => command !== '');
  if (!simple) return { conditions: usable, obstacle: 'This is more than one plain command.' };
  const obstacle = 'This has a wildcard, and what comes before it says too little.';
  return { conditions: usable, obstacle: prefixes[0]?.cutShort ? obstacle : undefined };
}

function choicesForFiles({ acts, places }: Subject, folder: string): Choices {
  const kind = acts.length === 1 ? { toolKind: acts[0]?.kind } : {};
  const paths = [...new Set(places.flatMap(({ real }) => real ?? []))];
  const [first] = paths;
  if (first === undefined) return { conditions: [kind], obstacle: 'The agent does not say which file this is about.' };

  const globs = paths.map((path) => globFor(folder, path));
  const listed = globs.length === 1 ? globs : [`./{${globs.map((glob) => glob.replace(/^\.\//, '')).join(',')}}`];
  let common = places[0]?.isFolder ? first : dirname(first);
  while (!paths.every((path) => isWithin(common, path)) && dirname(common) !== common) common = dirname(common);
  const wholes = (isWithin(folder, common) ? [common, folder] : []).map(
    (whole) => `${globFor(folder, whole).replace(/\/$/, '')}/**`,
  );
  const fitting = [...listed, ...wholes].filter((glob) => places.every((place) => covers(glob, folder, place)));
  const conditions = (fitting.length > 0 ? fitting : globs).map((path) => ({ ...kind, path }));
  return { conditions, obstacle: fitting.length > 0 ? undefined : 'No one path covers all that this names.' };
}

/** `npm test` of `npm test -- -u`. Where the second word is no subcommand it takes all, since `python` or `rm` alone says too little. */
function prefixOf(words: (string | undefined)[]): { prefix: string; cutShort: boolean } {
  const known = words.slice(0, words.includes(undefined) ? words.indexOf(undefined) : undefined) as string[];
  const [, second = ''] = known;
  const count = RUNNERS.includes(second) ? 3 : 2;
  const hasSubcommand = known.length >= count && known.slice(1, count).every((word) => SUBCOMMAND.test(word));
  return {
    prefix: shellLine(hasSubcommand ? known.slice(0, count) : known),
    cutShort: !hasSubcommand && known.length < words.length,
  };
}
