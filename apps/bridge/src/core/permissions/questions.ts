import { type ElicitationReply, ErrorCode, ProtocolError, type Transcript } from '@flybridge/acp';
import type { Actor } from '@flybridge/protocol';
import {
  type Decision,
  type Elicitation,
  type EntryId,
  fieldProblem,
  type Params,
  type PermissionOption,
  type Question,
  Refusal,
  type RuleSpec,
  type RuleSuggestion,
} from '@flybridge/protocol';
import { newId } from '../../platform/ids.ts';
import type { Audit } from '../../store/audit-log.ts';
import { elicitationMarkers } from '../journal/markers.ts';
import type { Ruling } from './judge.ts';
import { JudgedRequest, type RequestContext } from './judged-request.ts';
import { denialOf, isSetApart, type Request, refuseUnlessAnswered, suggestionFor } from './request-rules.ts';
import type { Rules } from './rules.ts';

/** Far more than parallel tool calls raise at once. */
const MAX_OPEN_QUESTIONS = 64;

/** Enough of a command to know it by. The session has the whole. */
const AUDITED_CHARACTERS = 2_000;
const CHANGED = 'The agent changed its request before your answer arrived. Read it again.';

interface Answer {
  option?: PermissionOption;
  by?: Decision['by'];
  actor?: Actor;
  reply?: Pick<Params<'question.reply'>, 'action' | 'values'>;
}

interface Open {
  question: Question;
  elicitationId?: string;
  /** Set for a permission request. */
  judged?: JudgedRequest;
  /** Without an option or a reply, it is cancelled. */
  settle(answer: Answer): void;
}

/** The questions of one session that wait for an answer. The first answer to each wins, be it a user's or a rule's. */
export class Questions {
  readonly #transcript: Transcript;
  readonly #rules: Rules;
  readonly #audit: Audit;
  readonly #open = new Map<string, Open>();
  /** The pages that the user went to, until the agent says that they have done their job. */
  readonly #visits = new Map<string, string>();

  constructor(transcript: Transcript, { rules, audit }: { rules: Rules; audit: Audit }) {
    this.#rules = rules;
    this.#audit = audit;
    this.#transcript = transcript;
  }

  /** Resolves with the chosen option, or with undefined if the question is cancelled or `signal` withdraws it. */
  async askPermission(
    {
      entryId,
      options,
      reason,
      ...context
    }: { entryId: EntryId; options: PermissionOption[]; reason?: string } & RequestContext,
    signal: AbortSignal,
  ): Promise<PermissionOption | undefined> {
    const question: Question = { kind: 'permission', id: newId(), revision: 0, entryId, options, reason };
    const { option, actor = {}, by = { kind: 'nobody' } as const } = await this.#ask({ question }, signal, context);
    const at = Date.now();
    const decision = { name: option?.name ?? 'Cancel', allowed: option?.kind.startsWith('allow') ?? false, at, by };
    this.#transcript.calls.patch(entryId, { decision, startedAt: at });
    // At once, unless the call has to be read back.
    const audited = new AbortController();
    this.#transcript.calls.watch(
      entryId,
      ({ title, body }) => {
        audited.abort();
        const call = (body.command ?? body.title ?? title).slice(0, AUDITED_CHARACTERS);
        this.#audit.record({ event: 'permission', sessionId: this.#transcript.state.id, call, decision, by: actor });
      },
      audited.signal,
    );
    return option;
  }

  async elicit(
    elicitation: Elicitation,
    elicitationId: string | undefined,
    signal: AbortSignal,
  ): Promise<ElicitationReply> {
    const { reply } = await this.#ask({ question: { ...elicitation, id: newId() }, elicitationId }, signal);
    if (!reply) return { action: 'cancel' };
    const { action, values = {} } = reply;
    // What is asked while signing in is no part of the conversation, and may be secret.
    if (!['signing-in', 'starting'].includes(this.#transcript.state.phase.name))
      for (const marker of elicitationMarkers(elicitation, action, values)) this.#transcript.marker(marker);
    if (action !== 'accept') return { action };
    if (elicitation.kind === 'form') return { action, content: values };
    if (elicitationId !== undefined && this.#visits.size < MAX_OPEN_QUESTIONS)
      this.#visits.set(elicitationId, new URL(elicitation.url).host);
    return { action };
  }

  /** The agent has what it needed from a URL, whether or not the user went there from here. */
  complete(elicitationId: string): void {
    for (const open of [...this.#open.values()]) if (open.elicitationId === elicitationId) open.settle({});
    const host = this.#visits.get(elicitationId);
    this.#visits.delete(elicitationId);
    if (host) this.#transcript.notice({ severity: 'info', title: `The step at ${host} is complete.` });
  }

  /** An answer to a question that is no longer open is no error: another page was quicker. */
  answer({ questionId, revision, optionId }: Params<'question.answer'>, actor: Actor): void {
    const { judged, settle } = this.#open.get(questionId) ?? {};
    if (!judged || !settle) return;
    const option = judged.question.options.find(({ id }) => id === optionId);
    if (!option) throw new Refusal('invalid', 'The agent did not offer that option.');
    if (revision !== judged.question.revision && option.kind.startsWith('allow'))
      throw new Refusal('conflict', CHANGED);
    settle({ option, actor, by: { kind: 'user', device: actor.device } });
  }

  /** Rejects a request just once, or cancels it if the agent offers no such option. False if the request has gone. */
  reject(questionId: string, actor: Actor): boolean {
    const { judged, settle } = this.#open.get(questionId) ?? {};
    if (!judged || !settle) return false;
    const option = judged.question.options.find(({ kind }) => kind === 'reject_once');
    settle({ option, actor, by: { kind: 'user', device: actor.device } });
    return true;
  }

  async suggestRule(questionId: string): Promise<RuleSuggestion> {
    const request = this.#open.get(questionId)?.judged?.request;
    return request ? suggestionFor(request) : { canAllow: false, note: 'This request has been answered.' };
  }

  /** Saves the rule, which then answers this request and any other that it matches. False if the request has gone. */
  async answerByRule({ questionId, revision, rule }: Params<'question.answerByRule'>): Promise<boolean> {
    const { question, request } = this.#open.get(questionId)?.judged ?? {};
    if (!question || !request) return false;
    if (revision !== question.revision) throw new Refusal('conflict', CHANGED);
    await refuseUnlessAnswered(this.#rules, request, rule);
    await this.#rules.save(null, rule);
    return true;
  }

  /** What the session's deny rules say about a call, without a question. */
  denial(call: Request['call']): Promise<Ruling<RuleSpec>> {
    return denialOf(this.#rules, this.#transcript.state, call);
  }

  /** Whether a call needs consent of its own, whatever was allowed for its folder. */
  isSetApart(call: Request['call']): Promise<boolean> {
    return isSetApart(this.#rules, this.#transcript.state, call);
  }

  /** Holds the open requests against the rules as they are now. */
  applyRules(): void {
    for (const { judged } of this.#open.values()) judged?.judgeAgain();
  }

  reply({ questionId, action, values = {} }: Params<'question.reply'>): void {
    const open = this.#open.get(questionId);
    if (!open || open.question.kind === 'permission') return;
    const fields = open.question.kind === 'form' && action === 'accept' ? open.question.fields : [];
    for (const field of fields) {
      const problem = fieldProblem(field, Object.hasOwn(values, field.key) ? values[field.key] : undefined);
      if (problem) throw new Refusal('invalid', `${field.title}: ${problem}`);
    }
    const asked = Object.entries(values).filter(([key]) => fields.some((field) => field.key === key));
    open.settle({ reply: { action, values: Object.fromEntries(asked) } });
  }

  cancelAll(): void {
    for (const open of [...this.#open.values()]) open.settle({});
  }

  /** A subagent in the background outlives the turn, and would take a cancelled request for the user's refusal. */
  cancelForeground(): void {
    for (const { question, settle } of [...this.#open.values()])
      if (question.kind !== 'permission' || !this.#transcript.isInBackgroundSubagent(question.entryId)) settle({});
  }

  #ask(asked: Omit<Open, 'settle'>, signal: AbortSignal, context?: RequestContext): Promise<Answer> {
    if (signal.aborted) return Promise.resolve({});
    if (this.#open.size >= MAX_OPEN_QUESTIONS) {
      throw new ProtocolError(ErrorCode.internal, `A session can have at most ${MAX_OPEN_QUESTIONS} open questions`);
    }
    return new Promise((resolve) => {
      const settled = new AbortController();
      const open: Open = {
        ...asked,
        settle: (answer) => {
          settled.abort();
          this.#open.delete(asked.question.id);
          this.#publish();
          resolve(answer);
        },
      };
      this.#open.set(asked.question.id, open);
      signal.addEventListener('abort', () => open.settle({}), { signal: settled.signal });
      if (asked.question.kind === 'permission') {
        open.judged = new JudgedRequest({
          transcript: this.#transcript,
          rules: this.#rules,
          question: asked.question,
          ...context,
          onChange: () => this.#publish(),
          onRuled: ({ option, rule }) => open.settle({ option, by: { kind: 'rule', rule } }),
          signal: settled.signal,
        });
        open.judged.follow();
      }
      this.#publish();
    });
  }

  /** None is shown ahead of an earlier one, which would then take its place under the user's finger. */
  #publish(): void {
    const all = [...this.#open.values()];
    const firstHidden = all.findIndex(({ judged }) => judged?.hidden);
    const shown = firstHidden === -1 ? all : all.slice(0, firstHidden);
    this.#transcript.patch({ questions: shown.map((open) => (open.judged ?? open).question) });
  }
}
