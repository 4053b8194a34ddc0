import { type ElicitationReply, ErrorCode, ProtocolError, type Transcript } from '@flybridge/acp';
import {
  type Elicitation,
  type EntryId,
  fieldProblem,
  type Params,
  type PermissionOption,
  type Question,
  Refusal,
  type WholeToolEntry,
} from '@flybridge/protocol';
import { newId } from '../ids.ts';
import { elicitationMarker } from './markers.ts';

/** Far more than parallel tool calls raise at once. */
const MAX_OPEN_QUESTIONS = 64;

type Answer = { option?: PermissionOption; reply?: Pick<Params<'question.reply'>, 'action' | 'values'> };

interface Open {
  question: Question;
  elicitationId?: string;
  /** Without an option or a reply, it is cancelled. */
  settle(answer: Answer): void;
}

/** The questions of one session that wait for the user. The first answer to each wins. */
export class Questions {
  readonly #transcript: Transcript;
  readonly #open = new Map<string, Open>();
  /** The pages that the user went to, until the agent says that they have done their job. */
  readonly #visits = new Map<string, string>();

  constructor(transcript: Transcript) {
    this.#transcript = transcript;
  }

  /** Resolves with the chosen option, or with undefined if the question is cancelled or `signal` withdraws it. */
  async askPermission(
    asked: { entryId: EntryId; options: PermissionOption[]; reason?: string },
    signal: AbortSignal,
  ): Promise<PermissionOption | undefined> {
    const { option } = await this.#ask(
      { question: { kind: 'permission', id: newId(), revision: 0, ...asked } },
      signal,
    );
    if (option) {
      const decision = { name: option.name, allowed: option.kind.startsWith('allow') };
      this.#transcript.calls.patch(asked.entryId, { decision, startedAt: Date.now() });
    }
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
      this.#transcript.marker(elicitationMarker(elicitation, action, values));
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
  answer({ questionId, revision, optionId }: Params<'question.answer'>): void {
    const open = this.#open.get(questionId);
    if (open?.question.kind !== 'permission') return;
    const option = open.question.options.find(({ id }) => id === optionId);
    if (!option) throw new Refusal('invalid', 'The agent did not offer that option.');
    if (revision !== open.question.revision && option.kind.startsWith('allow')) {
      throw new Refusal('conflict', 'The agent changed its request before your answer arrived. Read it again.');
    }
    open.settle({ option });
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

  #ask(asked: Omit<Open, 'settle'>, signal: AbortSignal): Promise<Answer> {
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
      this.#follow(open, settled.signal);
      this.#publish();
    });
  }

  /** Keeps a permission's revision at the last change to what its call would do. */
  #follow(open: Open, until: AbortSignal): void {
    const { question } = open;
    if (question.kind !== 'permission') return;
    let subject: string | undefined;
    const onChange = ({ title, locations, revision, body }: WholeToolEntry): void => {
      const next = JSON.stringify([body.title ?? title, locations, body.command, body.content, body.rawInput]);
      if (next === subject) return;
      subject = next;
      open.question = { ...question, revision };
      this.#publish();
    };
    this.#transcript.calls.watch(question.entryId, onChange, until);
  }

  #publish(): void {
    this.#transcript.patch({ questions: [...this.#open.values()].map((open) => open.question) });
  }
}
