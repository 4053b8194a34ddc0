import type { Transcript } from '@flybridge/acp';
import type { PermissionQuestion, WholeToolEntry } from '@flybridge/protocol';
import { log } from '../log.ts';
import { answerByRules, type Request, type RuleAnswer } from '../permissions/request-rules.ts';
import type { Rules } from '../permissions/rules.ts';

export interface JudgedRequestOptions {
  transcript: Transcript;
  rules: Rules;
  question: PermissionQuestion;
  /** Where a subagent that asks works. */
  cwd: string | undefined;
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

  constructor(options: JudgedRequestOptions) {
    this.#options = options;
    this.question = options.question;
    this.hidden = options.rules.of(options.transcript.state).length > 0;
  }

  follow(): void {
    const { transcript, signal } = this.#options;
    transcript.calls.watch(this.question.entryId, (call) => this.#take(call), signal);
  }

  judgeAgain(): void {
    if (this.request) this.#judge({ ...this.request });
  }

  #take(call: WholeToolEntry): void {
    const { transcript, cwd, onChange } = this.#options;
    const { title, toolKind, locations, revision, body } = call;
    const subject = JSON.stringify([
      body.title ?? title,
      toolKind,
      locations,
      body.command,
      body.content,
      body.rawInput,
    ]);
    if (subject === this.#subject) return;
    this.#subject = subject;
    this.question = { ...this.question, revision };
    onChange();
    this.#judge({ session: transcript.state, call, options: this.question.options, cwd });
  }

  /** Following paths takes a moment. An answer counts only if nothing has changed meanwhile. */
  #judge(request: Request): void {
    const { rules, signal, onChange, onRuled } = this.#options;
    this.request = request;
    if (!this.hidden && rules.of(request.session).length === 0) return;
    void answerByRules(rules, request)
      .catch((error: unknown) => log.error("Can't apply the rules to a request", error))
      .then((answer) => {
        if (this.request !== request || signal.aborted) return;
        this.hidden = false;
        if (answer) onRuled(answer);
        else onChange();
      });
  }
}
