import * as z from 'zod';
import type { ScheduledRun } from '../schedule.ts';
import { MAX_SCHEDULED_PROMPT_CHARACTERS, type ScheduleInfo } from '../schedule.ts';
import { taskResult } from '../shapes/outcomes.ts';
import { flag, number, shapeOf, text, time } from '../shapes/parts.ts';
import { MAX_ROUNDS, MAX_TASK_SECONDS } from '../task.ts';
import { command, nothing, repeatable } from './declare.ts';
import { agentInFolder } from './drafts.ts';
import { id, inSession, name, none, shellLine } from './params.ts';

const limits = {
  /** The check that is run after each turn, and what may be spent on making it pass. */
  until: z
    .strictObject({
      command: shellLine.min(1),
      rounds: z.int().min(1).max(MAX_ROUNDS),
      cost: z.number().positive().optional(),
    })
    .optional(),
  /** From the start of its first turn. */
  seconds: z.number().positive().max(MAX_TASK_SECONDS).optional(),
};

export const taskSpec = z.strictObject({
  ...limits,
  /** Set if no person has sent it, so that it waits for a slot. `agent` is a script that one of the bridge's agents runs. */
  by: z.enum(['script', 'agent', 'schedule']).optional(),
});

const timing = z.strictObject({ cron: z.string().trim().min(1).max(200), timeZone: name });

const scheduleSpec = agentInFolder.extend({
  ...timing.shape,
  ...limits,
  name: name.trim().min(1),
  prompt: z.string().trim().min(1).max(MAX_SCHEDULED_PROMPT_CHARACTERS),
  inWorktree: z.boolean(),
});

const scheduledRun = shapeOf<ScheduledRun>({
  id,
  at: time,
  status: z.enum(['running', 'succeeded', 'failed', 'skipped']),
  summary: text.optional(),
  changedFiles: number.optional(),
});

const scheduleInfo: z.ZodType<ScheduleInfo> = z.object({
  ...scheduleSpec.shape,
  id,
  paused: flag,
  handledUntil: time,
  runs: z.array(scheduledRun),
  nextAt: time.nullable(),
});

export const TASK_METHODS = {
  /** Null until it has ended. Without an id it is the result of the session's last turn, once the session is at rest. */
  'task.result': repeatable({
    params: inSession.extend({ taskId: id.nullable() }),
    result: taskResult.nullable(),
    access: 'device',
  }),
  /** Stops its turn, or takes its prompt out of the queue. It touches no other turn. */
  'task.cancel': command({
    params: inSession.extend({ taskId: id }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
};

const changesSchedules = { result: nothing, access: 'device', outbox: 'hour', stale: [] } as const;

export const SCHEDULE_METHODS = {
  'schedules.list': repeatable({ params: none, result: z.array(scheduleInfo), access: 'device' }),
  /** The next few times at which such a schedule would run. */
  'schedules.preview': repeatable({ params: timing, result: z.array(time), access: 'device' }),
  /** Adds the schedule of this id, or replaces it. */
  'schedules.save': command({ params: z.strictObject({ id, schedule: scheduleSpec }), ...changesSchedules }),
  'schedules.pause': command({ params: z.strictObject({ id, paused: z.boolean() }), ...changesSchedules }),
  'schedules.run': command({ params: z.strictObject({ id }), ...changesSchedules }),
  'schedules.remove': command({ params: z.strictObject({ id }), ...changesSchedules }),
};

export type TaskSpec = z.infer<typeof taskSpec>;
export type ScheduleSpec = z.infer<typeof scheduleSpec>;
