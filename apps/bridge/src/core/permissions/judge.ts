import type { RuleSpec } from '@flybridge/protocol';
import { isWithin } from '../../platform/files/confinement.ts';
import type { Act } from './acts.ts';
import { isExactly, isOnly, prefixWords } from './command-match.ts';
import { covers, type Place } from './path-match.ts';
import { restricts } from './restriction.ts';
import { isAboutFiles, type Subject } from './subject.ts';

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
  if (because || subject.doubt) return { because };
  const allowing = rules.filter((one) => one.effect === 'allow' && (one.outsideSandbox || !subject.mayLeaveSandbox));
  const [rule, ...others] = subject.acts.map((act) => allowing.find((one) => allows(one, act, subject, grounds)));
  return rule && others.every(Boolean) ? { rule } : {};
}

function allows(
  { toolKind, path, command, exact }: RuleSpec,
  { kind, places }: Act,
  { command: line }: Subject,
  { folder, guarded }: Grounds,
): boolean {
  if ((toolKind ?? kind) !== kind) return false;
  if (command !== undefined) {
    if (!line?.simple) return false;
    if (exact) return isExactly(line, command);
    const prefix = prefixWords(command);
    return prefix !== undefined && isOnly(line, prefix);
  }
  if (!isAboutFiles({ kind })) return path === undefined;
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
