import type { EntryId } from './entry.ts';
import type { TaskSpec } from './methods/tasks.ts';
import { isBusy, type SessionState, type TurnOutcome } from './session.ts';
import type { Cost } from './usage.ts';
import { countOf } from './words.ts';

/** A task is a prompt whose end somebody waits for: one turn, or as many rounds as it takes for a check to pass. */

export const DEFAULT_ROUNDS = 5;
export const MAX_ROUNDS = 100;
/** A week, which a timer can still count. */
export const MAX_TASK_SECONDS = 7 * 24 * 60 * 60;

export interface Task extends TaskSpec {
  /** That of its first prompt. */
  id: string;
  /** From 1. */
  round: number;
  /** The prompt of each round that has begun. */
  prompts: EntryId[];
  /** When its first round began. */
  since: number | null;
  /** Of the rounds that have ended. Null if the agent has reported none. */
  cost: Cost | null;
  isChecking: boolean;
  end: TaskEnd | null;
}

export type TaskLimit = 'rounds' | 'time' | 'cost';

export interface TaskEnd {
  /** Of its last turn. It is `not-sent` if the prompt was removed from the queue, or waits in a queue that is held. */
  outcome: TurnOutcome | { kind: 'not-sent' };
  /** Null if no check came to its end after the last turn. */
  check: 'passed' | 'failed' | null;
  limit: TaskLimit | null;
}

export interface TaskResult extends TaskEnd {
  rounds: number;
  cost: Cost | null;
  /** The agent's last message. */
  text: string;
  changedFiles: string[];
}

/** Why the next prompt of a queue does not begin, though its session is at rest. */
export type Wait = 'slot' | 'restart';

export const WAIT_WORDS: Record<Wait, string> = {
  slot: 'Waiting for another agent to finish',
  restart: 'Waiting for the bridge to restart',
};

export function newTask(id: string, spec: TaskSpec): Task {
  return { ...spec, id, round: 1, prompts: [], since: null, cost: null, isChecking: false, end: null };
}

export function isOpenTask(state: SessionState, taskId: string): boolean {
  // A queue that is held, or that is behind a prompt whose agent did not start, waits for a person. A script must not do that.
  if (state.queue.some(({ task }) => task?.id === taskId))
    return state.waitsFor !== null || isBusy(state) || !(state.queueHeld || state.heldPrompt !== null);
  return state.task?.id === taskId && !state.task.end;
}

export function hasSucceeded({ outcome, check, limit }: TaskEnd): boolean {
  return outcome.kind === 'finished' && check !== 'failed' && limit === null;
}

/** How a task has ended, in a sentence. */
export function describeEnd({ outcome, check, limit }: TaskEnd, rounds: number): string {
  const after = `after ${countOf(rounds, 'round')}`;
  if (check === 'passed') return `The check passed ${after}.`;
  if (check === 'failed')
    return `The check still fails ${after}${limit === 'rounds' ? '' : `, and the ${limit} limit is reached`}.`;
  if (limit === 'time') return 'The time limit was reached, so the turn was stopped.';
  switch (outcome.kind) {
    case 'finished':
      return 'Finished.';
    case 'cut-short':
      return `The agent ended its turn early: ${outcome.stopReason}.`;
    case 'stopped':
      return 'Stopped.';
    case 'failed':
      return outcome.failure.message;
    case 'interrupted':
      return `The turn was cut off, because ${outcome.by === 'shutdown' ? 'the bridge' : 'the agent'} was stopped.`;
    case 'not-sent':
      return 'The prompt did not reach the agent.';
  }
}
