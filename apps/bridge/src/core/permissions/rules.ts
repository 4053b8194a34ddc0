import { EventEmitter } from 'node:events';
import { FILE_KINDS, projectOf, Refusal, type Rule, type RuleSpec, type SessionState } from '@flybridge/protocol';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';
import { existingFolder } from '../../platform/files/folders.ts';
import { newId } from '../../platform/ids.ts';
import type { Store } from '../../store/store.ts';
import { prefixWords, readShellLine } from './command-match.ts';
import { judge, type Ruling } from './judge.ts';
import type { Subject } from './subject.ts';

/** Each request is held against them all. */
const MAX_RULES = 1_000;

type Asker = Pick<SessionState, 'id' | 'folder' | 'worktree'>;

/** The user's permission rules. They are kept in the store and nowhere else, so no file in a project can add one. */
export class Rules extends EventEmitter<{ change: [] }> {
  readonly #store: Store;
  readonly #guarded: string[];
  readonly #rules = new Map<string, Rule>();

  /** `guarded` are the bridge's own files and folders. */
  constructor(store: Store, guarded: string[]) {
    super();
    this.#store = store;
    this.#guarded = guarded;
  }

  async load(): Promise<void> {
    for (const rule of await this.#store.rules()) this.#rules.set(rule.id, rule);
  }

  list(): Rule[] {
    return [...this.#rules.values()];
  }

  of(session: Asker): Rule[] {
    return this.list().filter((rule) => holdsIn(rule, session));
  }

  /** With `extra`, as if that rule were there too. */
  async judge(session: Asker, subject: Subject, extra?: RuleSpec): Promise<Ruling<RuleSpec>> {
    const guarded = await this.#realGuarded();
    const rules = [...(extra && holdsIn(extra, session) ? [extra] : []), ...this.of(session).map(specOf)];
    return judge(rules, subject, { folder: session.folder, guarded });
  }

  /** Whether any of these real paths is among the bridge's own files. */
  async guards(paths: string[]): Promise<boolean> {
    return (await this.#realGuarded()).some((own) => paths.some((path) => isWithin(own, path)));
  }

  /** As if there were only the rules that deny. */
  judgeByDenials(session: Asker, subject: Subject): Promise<Ruling<RuleSpec>> {
    return judge(this.denials(session), subject, { folder: session.folder, guarded: [] });
  }

  denials(session: Asker): RuleSpec[] {
    return this.of(session)
      .filter(({ effect }) => effect === 'deny')
      .map(specOf);
  }

  /** A new rule that says what another does is left out, so a resend acts once. */
  async save(id: string | null, written: RuleSpec): Promise<void> {
    const spec = await checked(written);
    if (id !== null && !this.#rules.has(id)) throw new Refusal('not-found', 'This rule has been removed.');
    if (id === null && this.list().some((rule) => JSON.stringify(specOf(rule)) === JSON.stringify(spec))) return;
    if (id === null && this.#rules.size >= MAX_RULES)
      throw new Refusal('conflict', `There can be at most ${MAX_RULES} rules. Remove one in Settings.`);
    const rule = { id: id ?? newId(), ...spec };
    await this.#store.saveRule(rule);
    this.#rules.set(rule.id, rule);
    this.emit('change');
  }

  async remove(id: string): Promise<void> {
    await this.#store.removeRule(id);
    if (this.#rules.delete(id)) this.emit('change');
  }

  /** The store has deleted them with their session. */
  forgetSession(sessionId: string): void {
    const gone = this.list().filter(({ scope }) => scope.in === 'session' && scope.sessionId === sessionId);
    for (const { id } of gone) this.#rules.delete(id);
    if (gone.length > 0) this.emit('change');
  }

  #realGuarded(): Promise<string[]> {
    return Promise.all(this.#guarded.map((path) => realLocation('/', path).catch(() => path)));
  }
}

function holdsIn({ scope }: RuleSpec, session: Asker): boolean {
  switch (scope.in) {
    case 'session':
      return scope.sessionId === session.id;
    case 'project':
      return scope.folder === projectOf(session) || scope.folder === session.folder;
    case 'everywhere':
      return true;
  }
}

function specOf({ effect, scope, toolKind, path, command, exact, outsideSandbox }: RuleSpec): RuleSpec {
  return { effect, scope, toolKind, path, command, exact, outsideSandbox };
}

/** Refuses a rule that could never match, since whoever wrote it would rely on it. */
export async function checked(written: RuleSpec): Promise<RuleSpec> {
  const { effect, scope, toolKind, path, command } = written;
  const exact = (command !== undefined && written.exact) || undefined;
  const allowsCommands = effect === 'allow' && (command !== undefined || toolKind === 'execute');
  const problems = {
    'A rule needs a kind, a path or a command.': !toolKind && !path && !command,
    'A rule has a path or a command, and not both.': path && command,
    'Only a rule about commands can have a command.': command && toolKind && toolKind !== 'execute',
    'Only a rule about files can have a path.': path && toolKind && !FILE_KINDS.some((kind) => kind === toolKind),
    'A path in a rule can’t start with “!”. To make an exception, add a rule that asks or denies.':
      path?.startsWith('!'),
    'Give the words that a command starts with, such as “npm test”, with no wildcard, operator or variable.':
      command && !exact && !prefixWords(command),
    'A rule can allow only one plain command, with no operator, redirection or variable.':
      command && exact && effect === 'allow' && !readShellLine(command).simple,
  };
  const problem = Object.entries(problems).find(([, holds]) => holds)?.[0];
  if (problem) throw new Refusal('invalid', problem);
  return specOf({
    ...written,
    scope: scope.in === 'project' ? { in: 'project', folder: await existingFolder(scope.folder) } : scope,
    toolKind: command ? undefined : toolKind,
    exact,
    outsideSandbox: (allowsCommands && written.outsideSandbox) || undefined,
  });
}
