import {
  type EntryId,
  isOpenTask,
  isPrompt,
  isUnderWay,
  type Task,
  type TaskEnd,
  type TaskResult,
} from '@flybridge/protocol';
import type { Store } from '../../../store/store.ts';
import { allEntries } from '../../journal/all-entries.ts';
import type { Session } from '../session.ts';
import { ENDED_TASKS } from './task-runner.ts';

/** What a task has come to. */

const NOT_SENT: TaskEnd = { outcome: { kind: 'not-sent' }, check: null, limit: null };
const AFTER_ALL_ENTRIES = 2 ** 31;

/** Null while the task goes on. */
export async function resultOfTask(store: Store, session: Session, taskId: string): Promise<TaskResult | null> {
  const { state, journal } = session;
  if (isOpenTask(state, taskId)) return null;
  const ended = (await journal.loadRecords(ENDED_TASKS)).find(([id]) => id === taskId)?.[1] as Task | undefined;
  const task = ended ?? state.queue.find((prompt) => prompt.task?.id === taskId)?.task;
  return resultOf(store, session, task?.end ?? NOT_SENT, task?.prompts ?? [], task?.cost ?? null);
}

/** That of the last prompt, whoever sent it. Null until the session is at rest. */
export async function resultOfSession(store: Store, session: Session): Promise<TaskResult | null> {
  const { state, journal } = session;
  const { id, task, phase, heldPrompt, lastOutcome } = state;
  if (isUnderWay(state)) return null;
  if (task) return resultOfTask(store, session, task.id);
  await journal.stored();
  const prompt = await store.nearestPrompt(id, 'before', AFTER_ALL_ENTRIES);
  const last = heldPrompt === null ? lastOutcome : null;
  const outcome: TaskEnd['outcome'] =
    phase.name === 'failed' ? { kind: 'failed', failure: phase.failure } : (last ?? NOT_SENT.outcome);
  return resultOf(store, session, { ...NOT_SENT, outcome }, prompt === null ? [] : [prompt], null);
}

async function resultOf(
  store: Store,
  { state, review }: Session,
  end: TaskEnd,
  prompts: readonly EntryId[],
  cost: TaskResult['cost'],
): Promise<TaskResult> {
  const changed = (await Promise.all(prompts.map((prompt) => review.changedInTurn(prompt)))).flat();
  const last = prompts.at(-1);
  return {
    ...end,
    rounds: prompts.length,
    cost,
    text: last === undefined ? '' : await answerTo(store, state.id, last),
    changedFiles: [...new Set(changed.flatMap(({ path, from }) => (from ? [from, path] : [path])))].sort(),
  };
}

/** The agent's last message between a prompt and the next. */
async function answerTo(store: Store, sessionId: string, prompt: EntryId): Promise<string> {
  let text = '';
  for await (const entry of allEntries(store, sessionId, prompt)) {
    if (isPrompt(entry)) break;
    if (entry.kind === 'message' && entry.role === 'agent' && entry.parent === undefined)
      text = (entry.partOf ? text : '') + entry.text;
  }
  return text;
}
