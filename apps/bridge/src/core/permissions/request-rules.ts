import {
  describeRule,
  type PermissionOption,
  Refusal,
  type RuleSpec,
  type RuleSuggestion,
  type SessionState,
  type WholeToolEntry,
} from '@flybridge/protocol';
import type { Ruling } from './judge.ts';
import { checked, type Rules } from './rules.ts';
import { type Circumstances, type Subject, subjectOf } from './subject.ts';
import { suggestRule } from './suggestion.ts';

/** A permission request as it stands at one moment. */
export interface Request {
  session: Pick<SessionState, 'id' | 'folder' | 'worktree'>;
  call: Pick<WholeToolEntry, 'toolKind' | 'locations' | 'body'>;
  options: PermissionOption[];
  /** Where a subagent that asks works, if not in the session's folder. */
  cwd: string | undefined;
  circumstances: Circumstances;
}

export interface RuleAnswer {
  rule: RuleSpec;
  /** Absent when a rule denies and the agent offers no way to reject just once. The request is then cancelled. */
  option: PermissionOption | undefined;
}

/** The rules' answer, if they have one. It is never an "always", which the agent would remember beyond the rule. */
export async function answerByRules(rules: Rules, request: Request): Promise<RuleAnswer | undefined> {
  const subject = await subjectIn(request);
  const rule = subject && (await rules.judge(request.session, subject)).rule;
  return rule && answerWith(rule, request.options);
}

/** What the deny rules say about a call that the bridge itself would carry out. */
export async function denialOf(
  rules: Rules,
  session: Request['session'],
  call: Request['call'],
): Promise<Ruling<RuleSpec>> {
  const subject = rules.denials(session).length > 0 && (await subjectOf(call, session.folder, session.folder));
  return subject ? rules.judgeByDenials(session, subject) : {};
}

/** Whether a call is about one of the bridge's own files, or one that an ask or deny rule may cover. */
export async function isSetApart(rules: Rules, session: Request['session'], call: Request['call']): Promise<boolean> {
  const subject = await subjectOf(call, session.folder, session.folder);
  if (!subject || (await rules.guards(call.locations.map(({ path }) => path)))) return true;
  const { rule, because } = await rules.judge(session, subject);
  return because !== undefined || rule?.effect === 'deny';
}

export async function suggestionFor(request: Request): Promise<RuleSuggestion> {
  return suggestRule(await subjectIn(request), request.session.folder);
}

/** Says why, if a new rule would leave the request as open as it is. */
export async function refuseUnlessAnswered(rules: Rules, request: Request, written: RuleSpec): Promise<void> {
  const [subject, rule] = await Promise.all([subjectIn(request), checked(written)]);
  const ruling = subject ? await rules.judge(request.session, subject, rule) : {};
  if (ruling.rule?.effect === rule.effect && answerWith(rule, request.options)) return;
  const other = ruling.because === rule ? undefined : ruling.because;
  const why =
    (ruling.rule && 'The agent does not offer one way to allow it just once.') ??
    (rule.effect === 'allow' && other ? `The rule “${describeRule(other)}” comes first.` : undefined) ??
    suggestRule(subject, request.session.folder).note ??
    (subject?.mayLeaveSandbox && rule.effect === 'allow' && !rule.outsideSandbox
      ? 'It must say that the command may run outside the agent’s sandbox.'
      : undefined) ??
    'It does not match.';
  throw new Refusal('conflict', `That rule would not answer this request, so it was not saved. ${why}`);
}

function subjectIn({ session: { folder }, call, cwd = folder, circumstances }: Request): Promise<Subject | undefined> {
  return subjectOf(call, folder, cwd, circumstances);
}

function answerWith(rule: RuleSpec, options: PermissionOption[]): RuleAnswer | undefined {
  if (rule.effect === 'deny') return { rule, option: options.find(({ kind }) => kind === 'reject_once') };
  // Among several ways to say yes, there is a choice to be made.
  const [option, another] = options.filter(({ kind }) => kind === 'allow_once');
  return option && !another ? { rule, option } : undefined;
}
