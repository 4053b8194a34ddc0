import { FILE_KINDS, type RuleSpec } from '@flybridge/protocol';
import { isWithin } from '../workspace/confinement.ts';
import { isOnly, prefixWords, runs } from './command-match.ts';
import { covers, mayHold, type Place, touches } from './path-match.ts';
import type { Subject } from './subject.ts';

export interface Grounds {
  /** The session's folder. */
  folder: string;
  /** The real paths of the bridge's own files, to which no rule opens the way. */
  guarded: string[];
}

/** `rule` decides the request. Without it the user is asked, and `because` is a rule that stood in the way of allowing it. */
export type Ruling<R> = { rule: R; because?: undefined } | { rule?: undefined; because?: R };

/** Deny wins over ask, and ask over allow. A restriction that may or may not apply makes it the user's question. */
export async function judge<R extends RuleSpec>(
  rules: readonly R[],
  subject: Subject,
  grounds: Grounds,
): Promise<Ruling<R>> {
  let because: R | undefined;
  for (const rule of rules) {
    const applies = rule.effect === 'allow' ? 'no' : await restricts(rule, subject, grounds.folder);
    if (applies === 'yes' && rule.effect === 'deny') return { rule };
    if (applies !== 'no') because ??= rule;
  }
  const rule = because ? undefined : rules.find((one) => one.effect === 'allow' && allows(one, subject, grounds));
  return rule ? { rule } : { because };
}

export function isAboutFiles({ kind }: Pick<Subject, 'kind'>): boolean {
  return FILE_KINDS.some((fileKind) => fileKind === kind);
}

function allows({ toolKind, path, command }: RuleSpec, subject: Subject, { folder, guarded }: Grounds): boolean {
  const { kind, places, doubt } = subject;
  if (doubt || (toolKind ?? kind) !== kind) return false;
  if (command !== undefined) {
    const prefix = prefixWords(command);
    return prefix !== undefined && subject.command !== undefined && isOnly(subject.command, prefix);
  }
  if (!isAboutFiles(subject)) return path === undefined;
  const takesWhole = kind === 'delete' || kind === 'move';
  // The folders of the demo and of worktrees lie within the data folder.
  const isGuarded = (real: string): boolean =>
    guarded.some((own) =>
      isWithin(own, real) ? !(own !== folder && isWithin(own, folder) && isWithin(folder, real)) : isWithin(real, own),
    );
  const isAllowed = (place: Place): boolean =>
    covers(path ?? './', folder, place) && !isGuarded(place.real ?? '') && !(takesWhole && place.real === folder);
  return places.length > 0 && places.every(isAllowed);
}

async function restricts(
  { toolKind, path, command }: RuleSpec,
  subject: Subject,
  folder: string,
): Promise<'yes' | 'maybe' | 'no'> {
  const { kind, places } = subject;
  if (command !== undefined) {
    const prefix = prefixWords(command);
    if (subject.command && prefix) return runs(subject.command, prefix);
    return kind === 'execute' ? 'maybe' : 'no';
  }
  if ((toolKind ?? kind) !== kind) return 'no';
  if (path === undefined) return 'yes';
  const anyOf = async (some: Place[], test: typeof touches): Promise<boolean> =>
    (await Promise.all(some.map((place) => test(path, folder, place)))).includes(true);
  if (await anyOf(places, touches)) return 'yes';
  if (subject.unknownArguments || (await anyOf(subject.arguments, touches))) return 'maybe';
  return isAboutFiles(subject) && (await anyOf(places, mayHold)) ? 'maybe' : 'no';
}
