import {
  DEFAULT_ROUNDS,
  type DraftSpec,
  describeEnd,
  type FileContent,
  hasSucceeded,
  isKnown,
  isOpenTask,
  isUnderWay,
  Refusal,
  type SessionState,
  type TaskResult,
  type TaskSpec,
} from '@flybridge/protocol';
import { newId } from '../platform/ids.ts';
import { OWNER_VARIABLE } from '../platform/process-table.ts';
import type {
  ChangedFile,
  Listener,
  PermissionRequest,
  PromptOptions,
  Question,
  Run,
  RunResult,
  Session,
} from './api.ts';
import type { Connection } from './connection.ts';
import { follow } from './follow.ts';
import { Reporter } from './reporter.ts';

export function sessionUrl({ url }: Connection, id: string): string {
  return `${url}sessions/${id}`;
}

export class RemoteSession implements Session {
  readonly id: string;
  readonly #connection: Connection;

  constructor(connection: Connection, id: string) {
    this.#connection = connection;
    this.id = id;
  }

  get url(): string {
    return sessionUrl(this.#connection, this.id);
  }

  prompt(text: string, options: PromptOptions = {}): Promise<Run> {
    return this.send(text, options, undefined);
  }

  /** With `draft`, the prompt makes the session. */
  async send(text: string, options: PromptOptions, draft: DraftSpec | undefined): Promise<Run> {
    const [sessionId, taskId] = [this.id, newId()];
    await this.#connection.request('session.prompt', { sessionId, text, draft, task: taskOf(options) }, taskId);
    return {
      session: this,
      wait: (listener) => this.#wait(taskId, listener),
      cancel: async () => void (await this.#connection.request('task.cancel', { sessionId, taskId })),
    };
  }

  wait(listener?: Listener): Promise<RunResult> {
    return this.#wait(null, listener);
  }

  async answer({ id: questionId, revision }: PermissionRequest, optionId: string): Promise<void> {
    await this.#connection.request('question.answer', { sessionId: this.id, questionId, revision, optionId });
  }

  async reply({ id: questionId }: Question, values?: Parameters<Session['reply']>[1]): Promise<void> {
    const action = values ? 'accept' : 'decline';
    await this.#connection.request('question.reply', { sessionId: this.id, questionId, action, values });
  }

  async cancel(): Promise<void> {
    const { lastPromptId } = await follow(this.#connection, this.id, async ({ session }) => session);
    await this.#connection.request('session.cancel', { sessionId: this.id, lastPromptId });
  }

  async closeAgent(): Promise<void> {
    await this.#connection.request('session.close', { sessionId: this.id });
  }

  async changes(): Promise<ChangedFile[]> {
    const sessionId = this.id;
    const { listed } = await this.#connection.request('changes.list', { sessionId, scope: 'session' });
    return listed.map(({ path, from = null, lines = null, before, after }) => ({
      path,
      from,
      lines,
      read: async () => {
        if (!isKnown(before) || !isKnown(after)) return { before: undefined, after: undefined };
        const sides = await this.#connection.request('changes.compare', { sessionId, path, before, after });
        return { before: textOf(sides.before), after: textOf(sides.after) };
      },
    }));
  }

  #wait(taskId: string | null, listener: Listener | undefined): Promise<RunResult> {
    const connection = this.#connection;
    const reporter = listener && new Reporter(connection, taskId, listener);
    return follow(connection, this.id, async (view) => {
      await reporter?.report(view);
      const { session } = view;
      if (taskId === null ? isUnderWay(session) : isOpenTask(session, taskId)) return undefined;
      const result = await connection.request('task.result', { sessionId: this.id, taskId });
      return result ? this.#resultOf(result, session, taskId) : undefined;
    }).finally(() => reporter?.close());
  }

  #resultOf(result: TaskResult, { folder, worktree, branch, queue }: SessionState, taskId: string | null): RunResult {
    const { outcome, text, changedFiles, check, limit, rounds, cost } = result;
    const isQueued = queue.some(({ task }) => task?.id === taskId);
    const kept = isQueued ? ' It is still in the session’s queue, where you can send or remove it.' : '';
    const advice = outcome.kind === 'failed' ? ` ${outcome.failure.advice}` : kept;
    const reasons = {
      finished: 'end_turn',
      stopped: 'cancelled',
      failed: 'error',
      interrupted: 'interrupted',
      'not-sent': 'not_sent',
    };
    return {
      sessionId: this.id,
      url: this.url,
      ok: hasSucceeded(result),
      stopReason: outcome.kind === 'cut-short' ? outcome.stopReason : reasons[outcome.kind],
      summary: describeEnd(result, rounds) + advice,
      ...{ text, changedFiles, folder, branch: worktree?.branch ?? branch, check, limit, rounds, cost },
    };
  }
}

function taskOf({ until, maxRounds, maxCost, timeoutSeconds }: PromptOptions): TaskSpec {
  if (until === undefined && (maxRounds ?? maxCost) !== undefined)
    throw new Refusal('invalid', 'A limit of rounds or cost needs a check to run until.');
  return {
    until: until === undefined ? undefined : { command: until, rounds: maxRounds ?? DEFAULT_ROUNDS, cost: maxCost },
    seconds: timeoutSeconds,
    by: process.env[OWNER_VARIABLE] ? 'agent' : 'script',
  };
}

function textOf(content: FileContent | null): string | null | undefined {
  return content && (content.kind === 'text' ? content.text : undefined);
}
