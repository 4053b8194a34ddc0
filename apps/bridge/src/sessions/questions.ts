import { ErrorCode, ProtocolError, type Transcript } from '@flybridge/acp';
import {
  type EntryId,
  type Params,
  type PermissionOption,
  type Question,
  Refusal,
  type WholeToolEntry,
} from '@flybridge/protocol';
import { newId } from '../ids.ts';

/** Far more than parallel tool calls raise at once. */
const MAX_OPEN_QUESTIONS = 64;

interface Open {
  question: Question;
  settle(option: PermissionOption | undefined): void;
}

/** The questions of one session that wait for the user. The first answer to each wins. */
export class Questions {
  readonly #transcript: Transcript;
  readonly #open = new Map<string, Open>();

  constructor(transcript: Transcript) {
    this.#transcript = transcript;
  }

  /** Resolves with the chosen option, or with undefined if the question is cancelled or `signal` withdraws it. */
  askPermission(
    asked: { entryId: EntryId; options: PermissionOption[]; reason?: string },
    signal: AbortSignal,
  ): Promise<PermissionOption | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    if (this.#open.size >= MAX_OPEN_QUESTIONS) {
      throw new ProtocolError(ErrorCode.internal, `A session can have at most ${MAX_OPEN_QUESTIONS} open questions`);
    }
    return new Promise((resolve) => {
      const id = newId();
      const settled = new AbortController();
      const open: Open = {
        question: { kind: 'permission', id, revision: 0, ...asked },
        settle: (option) => {
          settled.abort();
          this.#open.delete(id);
          if (option) {
            const decision = { name: option.name, allowed: option.kind.startsWith('allow') };
            this.#transcript.calls.patch(asked.entryId, { decision, startedAt: Date.now() });
          }
          this.#publish();
          resolve(option);
        },
      };
      this.#open.set(id, open);
      signal.addEventListener('abort', () => open.settle(undefined), { signal: settled.signal });
      this.#follow(open, settled.signal);
      this.#publish();
    });
  }

  /** An answer to a question that is no longer open is no error: another page was quicker. */
  answer({ questionId, revision, optionId }: Params<'question.answer'>): void {
    const open = this.#open.get(questionId);
    if (!open) return;
    const option = open.question.options.find(({ id }) => id === optionId);
    if (!option) throw new Refusal('invalid', 'The agent did not offer that option.');
    if (revision !== open.question.revision && option.kind.startsWith('allow')) {
      throw new Refusal('conflict', 'The agent changed its request before your answer arrived. Read it again.');
    }
    open.settle(option);
  }

  cancelAll(): void {
    for (const open of [...this.#open.values()]) open.settle(undefined);
  }

  /** Keeps the question's revision at the last change to what the call would do. */
  #follow(open: Open, until: AbortSignal): void {
    let subject: string | undefined;
    const onChange = (call: WholeToolEntry): void => {
      const { command, content, rawInput } = call.body;
      const next = JSON.stringify([call.title, call.locations, command, content, rawInput]);
      if (next === subject) return;
      subject = next;
      open.question = { ...open.question, revision: call.revision };
      this.#publish();
    };
    this.#transcript.calls.watch(open.question.entryId, onChange, until);
  }

  #publish(): void {
    this.#transcript.patch({ questions: [...this.#open.values()].map((open) => open.question) });
  }
}
