import { Refusal, type Schedule, type ScheduleSpec } from '@flybridge/protocol';
import { Cron } from 'croner';
import { messageOf } from '../../../platform/errors.ts';

/** When a schedule is due. */

type Timing = Pick<ScheduleSpec, 'cron' | 'timeZone'>;

/** A clock that has been set back by more was wrong before, and waiting for it to catch up would stop the schedule. */
const MAX_SET_BACK_MS = 24 * 60 * 60_000;

/** Throws a Refusal for a pattern or a time zone that can't be read, or that gives no time. */
export function nextTimes({ cron, timeZone }: Timing, after: number, count: number): number[] {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    throw new Refusal('invalid', `There is no time zone “${timeZone}”. Use a name such as Europe/Berlin or UTC.`);
  }
  // The library would take a text with a colon for one date.
  if (cron.includes(':') || !(cron.startsWith('@') || cron.split(/\s+/).length === 5))
    throw new Refusal('invalid', 'A cron pattern has five fields: minute, hour, day, month and weekday.');
  let times: Date[];
  try {
    times = new Cron(cron, { timezone: timeZone, mode: '5-part' }).nextRuns(count, new Date(after));
  } catch (error) {
    throw new Refusal('invalid', `That is no cron pattern: ${messageOf(error).replace(/^Cron\w*: /, '')}`);
  }
  if (times.length === 0) throw new Refusal('invalid', 'That pattern names no time in the future.');
  return times.map((time) => time.getTime());
}

/** A schedule is replaced whenever it changes, and its pattern need not be read at every tick. */
const nextRuns = new WeakMap<Schedule, number | null>();

/** It is in the past if a run is due. However many were missed, only the first is named. */
export function nextRunAt(schedule: Schedule): number | null {
  if (!nextRuns.has(schedule))
    nextRuns.set(schedule, schedule.paused ? null : (nextTimes(schedule, schedule.handledUntil, 1)[0] ?? null));
  return nextRuns.get(schedule) ?? null;
}

export function wasClockWrong({ handledUntil }: Pick<Schedule, 'handledUntil'>, now: number): boolean {
  return handledUntil > now + MAX_SET_BACK_MS;
}
