import { type ElicitationReply, type PermissionRequest, recordOf, type Transcript } from '@flybridge/acp';
import type { Elicitation, FormValue, PermissionOption, Question } from '@flybridge/protocol';
import { newId } from '../../../platform/ids.ts';
import { elicitationMarkers } from '../../journal/markers.ts';
import type { Answer } from './recorded-answers.ts';

/** Shows a recorded question until the play comes to its answer, and then puts that into the conversation. */
export class RecordedQuestions {
  readonly #transcript: Transcript;
  readonly #now: () => number;

  constructor(transcript: Transcript, now: () => number) {
    this.#transcript = transcript;
    this.#now = now;
  }

  async askPermission(
    { entryId, options, reason }: PermissionRequest,
    answer: Answer,
  ): Promise<PermissionOption | undefined> {
    const { calls } = this.#transcript;
    const recorded = options.find(({ id }) => id === recordOf(answer.result.outcome).optionId);
    const question: Question = {
      kind: 'permission',
      id: newId(),
      revision: 0,
      entryId,
      options,
      reason,
      recordedOptionId: recorded?.id,
    };
    const shown = new AbortController();
    this.#put(question);
    calls.watch(
      entryId,
      ({ revision }) => this.#isOpen(question) && this.#put({ ...question, revision }),
      shown.signal,
    );
    const option = (await answer.played) ? recorded : undefined;
    shown.abort();
    this.#remove(question);
    const by = { kind: option ? 'user' : 'nobody' } as const;
    const decision = {
      name: option?.name ?? 'Cancel',
      allowed: option?.kind.startsWith('allow') ?? false,
      at: this.#now(),
      by,
    };
    calls.patch(entryId, { decision, startedAt: this.#now() });
    return option;
  }

  async elicit(elicitation: Elicitation, { result, played }: Answer): Promise<ElicitationReply> {
    const question = { ...elicitation, id: newId() };
    this.#put(question);
    if (await played) {
      const values = recordOf(result.content) as Record<string, FormValue>;
      for (const marker of elicitationMarkers(elicitation, String(result.action), values, 'The user'))
        this.#transcript.marker(marker);
    }
    this.#remove(question);
    // Nobody reads it.
    return { action: 'cancel' };
  }

  hideAll(): void {
    this.#transcript.patch({ questions: [] });
  }

  #isOpen({ id }: Question): boolean {
    return this.#transcript.state.questions.some((open) => open.id === id);
  }

  #put(question: Question): void {
    const { questions } = this.#transcript.state;
    this.#transcript.patch({
      questions: this.#isOpen(question)
        ? questions.map((open) => (open.id === question.id ? question : open))
        : [...questions, question],
    });
  }

  #remove({ id }: Question): void {
    this.#transcript.patch({ questions: this.#transcript.state.questions.filter((open) => open.id !== id) });
  }
}
