import {
  describeEnd,
  type EntryId,
  type ExitStatus,
  hasSucceeded,
  isBusy,
  type Task,
  type TaskEnd,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import type { WorktreeCommands } from '../../changes/worktrees/worktree-commands.ts';
import type { Conversation } from '../agent-client.ts';
import type { PromptQueue } from '../prompt-queue.ts';
import { markUnread } from '../turn/hooks.ts';
import type { Turn, TurnHook } from '../turn/turn.ts';
import { type EndedTurnState, isPromptUnsent } from '../turn/turn-state.ts';
import { addCost, CHECK_OUTPUT_CHARACTERS, failurePrompt, limitReached } from './rounds.ts';

/** The list of records in which a session keeps its tasks that have ended. */
export const ENDED_TASKS = 'tasks';

interface TaskSession extends Conversation {
  queue: PromptQueue;
  worktreeCommands: WorktreeCommands;
  /** Stops the open turn, as Stop does. */
  cancel(): void;
}

/** What has come of one round. */
interface Round {
  check?: { exit: ExitStatus; output: string };
  isOutOfTime?: boolean;
}

/**
 * Takes a session's task through its rounds. A check is the last part of its turn, so the session stays at work and Stop ends it.
 * The next round is a prompt at the head of the queue, which carries the task.
 */
export class TaskRunner {
  readonly #session: TaskSession;
  /** The ids of the prompts of the task's rounds that have ended. */
  readonly #earlierRounds = new Set<string | null>();

  constructor(session: TaskSession) {
    this.#session = session;
  }

  /** A prompt has entered the conversation. */
  begin(task: Task | undefined, prompt: EntryId): void {
    const { journal } = this.#session;
    const earlier = journal.state.task;
    if (earlier?.id !== task?.id) this.#earlierRounds.clear();
    if (earlier && earlier.id !== task?.id && !this.#isQueued(earlier)) this.#endUnsent(earlier);
    journal.patch({ task: task ? { ...task, prompts: [...task.prompts, prompt] } : null });
  }

  /** Whether the last prompt is this one, or a later round of its task. A Stop that is sent as a round ends is meant for all. */
  continues(promptId: string | null): boolean {
    return promptId === this.#session.journal.state.lastPromptId || this.#earlierRounds.has(promptId);
  }

  /** Ends a task that neither has a turn nor waits for one: its agent did not start, or its next round was removed. */
  settle(): void {
    const { state } = this.#session.journal;
    if (state.task && !isBusy(state) && !this.#isQueued(state.task)) this.#endUnsent(state.task);
  }

  /** The bridge died during its turn. */
  cutOff(): void {
    const { task } = this.#session.journal.state;
    if (task && !task.end && !this.#isQueued(task))
      this.#end(task, { outcome: { kind: 'interrupted', by: 'shutdown' }, check: null, limit: null });
  }

  /** For the turn of the last prompt. It must come after the last checkpoint, and before the hook that begins the next turn. */
  hook(): TurnHook {
    const { journal, worktreeCommands } = this.#session;
    const task = journal.state.task;
    if (!task) return {};
    const since = task.since ?? Date.now();
    // A prompt that could not be sent at first takes its task up again.
    this.#patch({ since, end: null });
    const round: Round = {};
    const onTimeUp = (): void => {
      round.isOutOfTime = true;
      this.#session.cancel();
    };
    const timer = task.seconds && setTimeout(onTimeUp, since + task.seconds * 1000 - Date.now());
    return {
      stop: () => worktreeCommands.stop(),
      verify: (turn) => this.#check(task, round, turn),
      end: (ended) => {
        clearTimeout(timer);
        if (journal.state.task?.isChecking) worktreeCommands.stop();
        this.#afterRound(ended, round);
      },
    };
  }

  async #check({ until, round: number }: Task, round: Round, turn: Turn): Promise<void> {
    if (!until) return;
    const { journal, worktreeCommands } = this.#session;
    this.#patch({ isChecking: true });
    const ended = await worktreeCommands
      .checkForTask(`Check ${number} of ${until.rounds}`, until.command)
      .catch((error: unknown) => {
        throw new Error(`The check could not be run: ${messageOf(error)}`);
      });
    if (ended)
      round.check = { exit: ended.exit, output: (await ended.log.plainTail(journal, CHECK_OUTPUT_CHARACTERS)).output };
    // The worktree's dialog can stop a check too.
    else if (turn.isWanted) this.#session.cancel();
  }

  #afterRound(ended: EndedTurnState, { check, isOutOfTime }: Round): void {
    const { journal, transcript } = this.#session;
    const { outcome } = ended;
    const spent = isPromptUnsent(ended) ? undefined : transcript.usage.ofTurn.cost;
    const task = this.#patch({ isChecking: false, cost: addCost(journal.state.task?.cost ?? null, spent) });
    if (!task) return;
    const limit = limitReached(task, Date.now());
    if (!check || !task.until || outcome.kind !== 'finished')
      this.#end(task, { outcome, check: null, limit: isOutOfTime ? 'time' : null });
    else if (check.exit.exitCode === 0 && !check.exit.signal)
      this.#end(task, { outcome, check: 'passed', limit: null });
    else if (limit) this.#end(task, { outcome, check: 'failed', limit });
    else this.#queueNextRound(task, failurePrompt(task.until.command, check.exit, check.output));
  }

  #queueNextRound(task: Task, text: string): void {
    const { journal, transcript, queue } = this.#session;
    if (task.round === 1 && task.until?.cost !== undefined && !task.cost)
      transcript.marker({ tone: 'warning', text: 'The agent reports no cost, so the cost limit has no effect.' });
    this.#earlierRounds.add(journal.state.lastPromptId);
    queue.addNext({ id: newId(), text, attachments: [], task: { ...task, round: task.round + 1 } });
    journal.patch({ unread: null });
  }

  #endUnsent(task: Task): void {
    if (task.end) return;
    const { phase } = this.#session.journal.state;
    const outcome: TaskEnd['outcome'] =
      phase.name === 'failed' ? { kind: 'failed', failure: phase.failure } : { kind: 'not-sent' };
    this.#end(task, { outcome, check: null, limit: null });
  }

  #end(task: Task, end: TaskEnd): void {
    const { journal, transcript, queue } = this.#session;
    const ended = { ...task, isChecking: false, end };
    journal.patch({ task: ended });
    journal.keepRecord(ENDED_TASKS, task.id, ended);
    if (!end.check && !end.limit) return;
    transcript.marker({ tone: hasSucceeded(end) ? 'info' : 'warning', text: describeEnd(end, task.round) });
    if (hasSucceeded(end)) return;
    // What was to follow may count on this.
    queue.hold();
    markUnread(journal, { finished: false });
  }

  #isQueued({ id }: Task): boolean {
    return this.#session.journal.state.queue.some(({ task }) => task?.id === id);
  }

  #patch(fields: Partial<Task>): Task | null {
    const { journal } = this.#session;
    const { task } = journal.state;
    if (task) journal.patch({ task: { ...task, ...fields } });
    return journal.state.task;
  }
}
