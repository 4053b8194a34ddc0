import {
  type Question as AskedQuestion,
  type Entry,
  type EntryId,
  isBusy,
  type PermissionQuestion,
  planOf,
  type SessionView,
  type ToolStatus,
  WAIT_WORDS,
  type Wait,
  type WholeToolEntry,
} from '@flybridge/protocol';
import type { Listener, PermissionRequest, Question } from './api.ts';
import type { Connection } from './connection.ts';

/** Turns the successive views of a session into events, each once. With a task's id, only its rounds' entries count. */
export class Reporter {
  readonly #connection: Pick<Connection, 'request'>;
  readonly #taskId: string | null;
  readonly #listener: Listener;
  /** Entries up to this one are none of the listener's, or have been reported. */
  #reported: EntryId | undefined;
  #message = '';
  #waitsFor: Wait | null = null;
  readonly #calls = new Map<EntryId, ToolStatus>();
  /** By their ids and revisions. */
  readonly #questions = new Map<string, AbortController>();

  constructor(connection: Pick<Connection, 'request'>, taskId: string | null, listener: Listener) {
    this.#connection = connection;
    this.#taskId = taskId;
    this.#listener = listener;
  }

  async report(view: SessionView): Promise<void> {
    const { waitsFor } = view.session;
    if (waitsFor && waitsFor !== this.#waitsFor) this.#listener({ type: 'note', text: `${WAIT_WORDS[waitsFor]}.` });
    this.#waitsFor = waitsFor;
    this.#reportEntries(view);
    await this.#reportQuestions(view);
  }

  close(): void {
    for (const closed of this.#questions.values()) closed.abort();
  }

  #reportEntries({ session, entries }: SessionView): void {
    const last = entries.at(-1);
    if (this.#taskId === null) this.#reported ??= last?.id ?? 0;
    else if (session.task?.id === this.#taskId) this.#reported ??= session.task.prompts[0];
    if (this.#reported === undefined) return;
    for (const entry of entries) {
      if (entry.id <= this.#reported) {
        if (this.#calls.has(entry.id)) this.#reportCall(entry);
        // The last message may still grow.
      } else if (!(entry === last && entry.kind === 'message' && isBusy(session))) {
        this.#reported = entry.id;
        this.#reportEntry(entry);
      }
    }
    if (!isBusy(session)) this.#endMessage();
  }

  #reportEntry(entry: Entry): void {
    if (entry.parent !== undefined) return;
    if (entry.kind !== 'message' || entry.partOf === undefined) this.#endMessage();
    if (entry.kind === 'message' && entry.role === 'agent') this.#message += entry.text;
    if (entry.kind === 'marker') this.#listener({ type: 'note', text: entry.text });
    this.#reportCall(entry);
  }

  #endMessage(): void {
    const text = this.#message;
    this.#message = '';
    if (text.trim()) this.#listener({ type: 'message', text });
  }

  #reportCall(entry: Entry): void {
    if (entry.kind !== 'tool' || this.#calls.get(entry.id) === entry.status) return;
    const { id, title, status } = entry;
    this.#calls.set(id, status);
    this.#listener({ type: 'call', id, title, status });
  }

  async #reportQuestions({ session: { id: sessionId, questions } }: SessionView): Promise<void> {
    for (const [key, closed] of this.#questions) {
      if (questions.some((question) => keyOf(question) === key)) continue;
      this.#questions.delete(key);
      closed.abort();
    }
    for (const question of questions.filter((asked) => !this.#questions.has(keyOf(asked)))) {
      const closed = new AbortController();
      this.#questions.set(keyOf(question), closed);
      if (question.kind === 'permission') {
        const call = await this.#connection.request('entry.get', { sessionId, entryId: question.entryId });
        this.#listener({ type: 'permission', request: requestOf(question, call as WholeToolEntry, closed.signal) });
      } else {
        this.#listener({ type: 'question', question: questionOf(question, closed.signal) });
      }
    }
  }
}

function keyOf(question: AskedQuestion): string {
  return question.kind === 'permission' ? `${question.id} ${question.revision}` : question.id;
}

function requestOf(question: PermissionQuestion, call: WholeToolEntry, closed: AbortSignal): PermissionRequest {
  const { id, revision, options, reason } = question;
  const { title = call.title, command = null, content, rawInput } = call.body;
  const diffs = content.flatMap((item) =>
    item.type === 'diff' ? { path: item.path, oldText: item.oldText, newText: item.newText } : [],
  );
  const details = [reason, planOf(call) ?? (command === null && diffs.length === 0 ? rawInput : undefined)];
  const paths = [...new Set([...call.locations, ...diffs].map(({ path }) => path))];
  return {
    id,
    revision,
    title,
    command,
    paths,
    diffs,
    details: details.flatMap((text) => text || []),
    options,
    closed,
  };
}

function questionOf(question: Exclude<AskedQuestion, PermissionQuestion>, closed: AbortSignal): Question {
  const fields = (question.kind === 'form' ? question.fields : []).map((field) => ({
    key: field.key,
    title: field.title,
    choices: 'choices' in field ? field.choices.map(({ value }) => value) : null,
  }));
  return {
    id: question.id,
    message: question.message,
    url: question.kind === 'url' ? question.url : null,
    fields,
    closed,
  };
}
