import { basename } from 'node:path';
import type { RuleKind, RuleSpec } from '@flybridge/protocol';
import { isExactly, prefixWords, readShellLine, runs, type ShellLine } from './command-match.ts';
import { holds, mayHold, type Place, touches } from './path-match.ts';
import { isAboutFiles, type Subject } from './subject.ts';

type Applies = 'yes' | 'maybe' | 'no';

/** What a request of one kind also does to the files that it names. */
const SIDE_EFFECTS: Partial<Record<RuleKind, RuleKind[]>> = {
  search: ['read'],
  delete: ['edit'],
  move: ['read', 'edit', 'delete'],
  execute: ['read', 'edit', 'delete', 'move', 'search'],
};

/** The usual programs for what a kind of tool does. Any program could do it, but then no command could be allowed. */
const PROGRAMS: Partial<Record<RuleKind, string[]>> = {
  read: ['cat', 'head', 'tail', 'less', 'sed'],
  edit: ['tee', 'sed', 'touch', 'cp', 'patch', 'truncate'],
  delete: ['rm', 'rmdir', 'unlink', 'shred', '-delete'],
  move: ['mv', 'rename'],
  search: ['grep', 'rg', 'find'],
  fetch: ['curl', 'wget'],
};

/** Whether a rule that denies or asks covers a request. */
export async function restricts(rule: RuleSpec, subject: Subject, folder: string): Promise<Applies> {
  const { toolKind, path, command } = rule;
  if (command !== undefined) {
    if (subject.command) return restrictsLine(command, rule.exact, subject.command);
    return subject.kind === 'execute' ? 'maybe' : 'no';
  }
  const acts = [subject, ...subject.acts];
  const ofKind = acts.filter(({ kind }) => (toolKind ?? kind) === kind);
  if (path === undefined) {
    if (ofKind.length > 0) return 'yes';
    return toolKind && subject.kind === 'execute' && mayRunProgramFor(toolKind, subject.command) ? 'maybe' : 'no';
  }
  const anyOf = async (some: Place[], test: typeof touches): Promise<boolean> =>
    (await Promise.all(some.map((place) => test(path, folder, place)))).includes(true);
  const surely = ofKind.flatMap(({ places }) => places);
  if (await anyOf(surely, touches)) return 'yes';

  const related = acts.filter(
    (act) => ofKind.includes(act) || (toolKind && SIDE_EFFECTS[act.kind]?.includes(toolKind)),
  );
  if (related.length === 0) return 'no';
  const places = related.flatMap((act) => act.places);
  const maybe =
    subject.unknownArguments ||
    (await anyOf([...places, ...subject.folders, ...subject.arguments], touches)) ||
    (await anyOf(subject.arguments, holds)) ||
    (isAboutFiles(subject) && (await anyOf(places, mayHold)));
  return maybe ? 'maybe' : 'no';
}

function restrictsLine(command: string, exact: boolean | undefined, line: ShellLine): Applies {
  if (exact && isExactly(line, command)) return 'yes';
  const prefix = prefixWords(command);
  if (!exact) return prefix ? runs(line, prefix) : 'maybe';
  const hasIt = (words: ShellLine['commands'][number]): boolean => JSON.stringify(words) === JSON.stringify(prefix);
  if (line.commands.some(hasIt)) return 'yes';
  // The same words with others beside them may do the same.
  return runs(line, prefix ?? readShellLine(command).loose) === 'no' ? 'no' : 'maybe';
}

function mayRunProgramFor(kind: RuleKind, line: ShellLine | undefined): boolean {
  if (!line || (kind === 'edit' && line.text.includes('>'))) return true;
  const hasUnknownProgram = line.unclear || line.commands.some(([program]) => program === undefined);
  return hasUnknownProgram || line.loose.some((word) => PROGRAMS[kind]?.includes(basename(word)));
}
