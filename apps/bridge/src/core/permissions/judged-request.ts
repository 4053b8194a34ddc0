import type { CallDetails, PermissionRequest, Transcript } from '@flybridge/acp';
import type { PermissionQuestion, WholeToolEntry } from '@flybridge/protocol';
import { log } from '../../platform/log.ts';
import { answerByRules, type Request, type RuleAnswer } from './request-rules.ts';
import type { Rules } from './rules.ts';
import type { Circumstances } from './subject.ts';

/** A call's details have been seen to follow its request by up to 0.6 s. */
const LATE_DETAILS_MS = 1_000;
/** Enough to tell a request from others in a list. */
const SUBJECT_CHARACTERS = 300;

/** What the rules need to know of a request beside its call. */
export interface RequestContext extends Pick<PermissionRequest, 'cwd' | 'details'> {
  circumstances?(): Circumstances;
}

export interface JudgedRequestOptions extends RequestContext {
  transcript: Transcript;
  rules: Rules;
  question: PermissionQuestion;
  /** Its revision has changed, or it may now be shown. */
  onChange(): void;
  onRuled(answer: RuleAnswer): void;
  /** Aborts when the request is settled. */
  signal: AbortSignal;
}

/** Follows the call of an open permission request, and holds it against the rules after each change. */
export class JudgedRequest {
  /** With the revision at which what the call would do last changed. */
  question: PermissionQuestion;
  /** As the rules see it. Each change to it, or to them, makes a new object. */
  request: Request | undefined;
  /** True until the rules have been found to have no answer. */
  hidden: boolean;
  readonly #options: JudgedRequestOptions;
  #subject: string | undefined;
  #details: CallDetails | undefined;
  /** True for a moment after the request, in which the rest of its call may arrive. */
  #mayGetDetails = true;

  constructor(options: JudgedRequestOptions) {
    this.#options = options;
    this.question = options.question;
    this.hidden = options.rules.of(options.transcript.state).length > 0;
  }

  follow(): void {
    const { transcript, signal } = this.#options;
    transcript.calls.watch(this.question.entryId, (call) => this.#take(call), signal);
    const timer = setTimeout(() => {
      this.#mayGetDetails = false;
      if (this.hidden) this.judgeAgain();
    }, LATE_DETAILS_MS);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  judgeAgain(): void {
    if (this.request) this.#judge({ ...this.request });
  }

  #take(call: WholeToolEntry): void {
    const { transcript, cwd, details, circumstances, onChange } = this.#options;
    const { title, toolKind, locations, revision, body } = call;
    const subject = JSON.stringify([
      body.title ?? title,
      toolKind,
      locations,
      body.command,
      body.content,
      body.rawInput,
    ]);
    if (subject !== this.#subject) {
      this.question = { ...this.question, revision, subject: (body.command ?? title).slice(0, SUBJECT_CHARACTERS) };
      onChange();
    } else if (details?.() === this.#details) {
      return;
    }
    this.#subject = subject;
    this.#details = details?.();
    this.#judge({
      session: transcript.state,
      call,
      options: this.question.options,
      cwd,
      circumstances: { ...circumstances?.(), isPlaceholder: this.#details === 'placeholder' },
    });
  }

  /** Following paths takes a moment. An answer counts only if nothing has changed meanwhile. */
  #judge(request: Request): void {
    const { rules, signal, onChange, onRuled } = this.#options;
    this.request = request;
    if (!this.hidden && rules.of(request.session).length === 0) return;
    void answerByRules(rules, request)
      .catch((error: unknown) => void log.error("Can't apply the rules to a request", error))
      .then((answer) => {
        if (this.request !== request || signal.aborted || this.#waitsForDetails(answer)) return;
        this.hidden = false;
        if (answer) onRuled(answer);
        else onChange();
      });
  }

  /** Details that are still to come can spare the user a question, or show that a rule denies what seemed allowed. */
  #waitsForDetails(answer: RuleAnswer | undefined): boolean {
    if (!this.#mayGetDetails || !this.hidden) return false;
    if (!answer) return this.#details === 'placeholder';
    const { rules, transcript } = this.#options;
    const isRestricted = rules.of(transcript.state).some(({ effect }) => effect !== 'allow');
    return answer.rule.effect === 'allow' && this.#details === 'unannounced' && isRestricted;
  }
}
