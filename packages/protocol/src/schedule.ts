import type { ScheduleSpec } from './methods/tasks.ts';

/** The page lists them all at once, and all are stored as one value. */
export const MAX_SCHEDULES = 50;
export const MAX_SCHEDULED_PROMPT_CHARACTERS = 20_000;

export interface ScheduledRun {
  /** Also the id of its session, unless it was skipped. */
  id: string;
  at: number;
  status: 'running' | 'succeeded' | 'failed' | 'skipped';
  /** How it ended, in a sentence. */
  summary?: string;
  changedFiles?: number;
}

export interface Schedule extends ScheduleSpec {
  id: string;
  paused: boolean;
  /** Every run that was due up to this time has been started or skipped. */
  handledUntil: number;
  /** The latest first. */
  runs: ScheduledRun[];
}

export interface ScheduleInfo extends Schedule {
  /** Null while it is paused. */
  nextAt: number | null;
}
