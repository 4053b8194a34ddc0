import { dirname } from 'node:path';
import { shellLine } from '@flybridge/acp';
import type { RuleSuggestion } from '@flybridge/protocol';
import { isWithin } from '../workspace/confinement.ts';
import { isAboutFiles } from './judge.ts';
import { covers, globFor } from './path-match.ts';
import type { Subject } from './subject.ts';

const SUBCOMMAND = /^[a-z][\w:-]*$/i;
/** After these comes the name of what is really run. */
const RUNNERS = ['run', 'exec', 'dlx', 'x'];

/** A narrow rule for a request, which the user can widen. */
export function suggestRule(subject: Subject | undefined, folder: string): RuleSuggestion {
  if (!subject)
    return { canAllow: false, note: 'No rule answers a change of mode, a plan, or a request of no known kind.' };
  const { kind, command, places, doubt } = subject;
  const standing = { canAllow: !doubt, note: doubt && `${doubt} A rule can deny it, but not allow it.` };
  if (kind === 'execute') {
    if (!command) {
      return {
        condition: { toolKind: kind },
        canAllow: !doubt,
        note: 'The agent gives this command only as a title, which no rule reads. A rule can only be about all commands.',
      };
    }
    const { prefix, cutShort } = prefixOf(command.simple ?? command.commands[0] ?? []);
    const condition = prefix ? { command: prefix } : { toolKind: kind };
    if (command.simple && !cutShort) return { condition, ...standing };
    const what = command.simple
      ? 'has a wildcard, and what comes before it says too little'
      : 'is more than one plain command';
    const note = `This ${what}. Its first words can deny it, but not allow it.`;
    return { condition, canAllow: false, note };
  }
  if (!isAboutFiles(subject)) return { condition: { toolKind: kind }, ...standing };
  const paths = places.flatMap(({ real }) => real ?? []);
  const [first] = paths;
  if (first === undefined) {
    const note = 'The agent does not say which file this is about. A rule can deny it, but not allow it.';
    return { condition: { toolKind: kind }, canAllow: false, note };
  }
  let common = places[0]?.isFolder ? first : dirname(first);
  while (!paths.every((path) => isWithin(common, path)) && dirname(common) !== common) common = dirname(common);
  const whole = `${globFor(folder, common).replace(/\/$/, '')}/**`;
  const fits = isWithin(folder, common) && places.every((place) => covers(whole, folder, place));
  return { condition: { toolKind: kind, path: fits ? whole : globFor(folder, first) }, ...standing };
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
