import { EventEmitter } from 'node:events';
import {
  MAX_SCHEDULES,
  Refusal,
  type Schedule,
  type ScheduledRun,
  type ScheduleInfo,
  type ScheduleSpec,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { log } from '../../../platform/log.ts';
import { Serial } from '../../../platform/serial.ts';
import type { Store } from '../../../store/store.ts';
import { nextRunAt, nextTimes, wasClockWrong } from './timing.ts';

const KEY = 'schedules';
/** A timer does not count the time that the machine sleeps, so the wall clock is read this often. */
const TICK_MS = 10_000;
const KEPT_RUNS = 30;

export type RunEnd = Pick<ScheduledRun, 'status' | 'summary' | 'changedFiles'>;

export interface SchedulesOptions {
  store: Pick<Store, 'recall' | 'remember'>;
  /** Does a run to its end. For one that has begun before, it only waits for that. */
  perform(schedule: Schedule, runId: string): Promise<RunEnd>;
  closing: AbortSignal;
}

/** The schedules, and their runs. A run is stored before it begins, so that no crash loses or doubles it. */
export class Schedules extends EventEmitter<{ change: [] }> {
  readonly #options: SchedulesOptions;
  readonly #writes = new Serial();
  readonly #performing = new Set<string>();
  #all: Schedule[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(options: SchedulesOptions) {
    super();
    this.#options = options;
    options.closing.addEventListener('abort', () => clearInterval(this.#timer));
  }

  async load(): Promise<void> {
    this.#all = ((await this.#options.store.recall(KEY)) as Schedule[] | undefined) ?? [];
  }

  /** Takes up the runs that an earlier bridge began, and starts others as they fall due. */
  start(): void {
    if (this.#timer) return;
    this.#timer = setInterval(() => this.#tick(), TICK_MS).unref();
    this.#tick();
  }

  list(): ScheduleInfo[] {
    return this.#all.map((schedule) => ({ ...schedule, nextAt: nextRunAt(schedule) }));
  }

  save(id: string, spec: ScheduleSpec): Promise<void> {
    nextTimes(spec, Date.now(), 1);
    return this.#write((all) => {
      const earlier = all.find((other) => other.id === id);
      if (!earlier && all.length >= MAX_SCHEDULES)
        throw new Refusal('conflict', `There can be at most ${MAX_SCHEDULES} schedules. Remove one first.`);
      const keepsTimes = earlier?.cron === spec.cron && earlier.timeZone === spec.timeZone;
      const { paused = false, runs = [] } = earlier ?? {};
      const saved = { ...spec, id, paused, runs, handledUntil: keepsTimes ? earlier.handledUntil : Date.now() };
      return earlier ? all.map((other) => (other === earlier ? saved : other)) : [...all, saved];
    });
  }

  /** What falls due during a pause is never run. */
  pause(id: string, paused: boolean): Promise<void> {
    return this.#change(id, (schedule) =>
      paused === schedule.paused ? {} : { paused, handledUntil: Math.max(schedule.handledUntil, Date.now()) },
    );
  }

  /** Its sessions stay, and one that is at work goes on. */
  remove(id: string): Promise<void> {
    return this.#write((all) => all.filter((other) => other.id !== id));
  }

  /** Acts once for each `runId`. */
  runNow(id: string, runId: string): Promise<void> {
    return this.#change(id, (schedule) => {
      if (schedule.runs.some((run) => run.id === runId)) return {};
      if (isRunning(schedule)) throw new Refusal('conflict', 'The last run has not ended yet.');
      return withRun(schedule, { id: runId, at: Date.now(), status: 'running' });
    });
  }

  #tick(): void {
    this.#performOpenRuns();
    for (const { id } of this.#all.filter((schedule) => afterTick(schedule, Date.now())))
      this.#change(id, (schedule) => afterTick(schedule, Date.now()) ?? {}).catch((error: unknown) =>
        log.warn(`Can't start a scheduled run: ${messageOf(error)}`),
      );
  }

  #performOpenRuns(): void {
    for (const schedule of this.#all)
      for (const { id, status } of schedule.runs)
        if (status === 'running' && !this.#performing.has(id)) void this.#perform(schedule, id);
  }

  async #perform(schedule: Schedule, runId: string): Promise<void> {
    const { perform, closing } = this.#options;
    this.#performing.add(runId);
    const end = await perform(schedule, runId).catch(
      (error: unknown): RunEnd => ({ status: 'failed', summary: messageOf(error) }),
    );
    // The next bridge finds out how it ended.
    if (closing.aborted) return;
    const ended = (run: ScheduledRun): ScheduledRun => (run.id === runId ? { ...run, ...end } : run);
    await this.#write((all) => all.map((other) => ({ ...other, runs: other.runs.map(ended) }))).catch(
      (error: unknown) => log.warn(`Can't record the end of a scheduled run: ${messageOf(error)}`),
    );
    this.#performing.delete(runId);
  }

  #change(id: string, fields: (schedule: Schedule) => Partial<Schedule>): Promise<void> {
    return this.#write((all) => {
      if (!all.some((other) => other.id === id)) throw new Refusal('not-found', 'This schedule has been removed.');
      return all.map((other) => (other.id === id ? { ...other, ...fields(other) } : other));
    });
  }

  #write(next: (all: Schedule[]) => Schedule[]): Promise<void> {
    return this.#writes.run(async () => {
      const all = next(this.#all);
      await this.#options.store.remember(KEY, all);
      this.#all = all;
      this.emit('change');
      this.#performOpenRuns();
    });
  }
}

function isRunning({ runs }: Schedule): boolean {
  return runs.some(({ status }) => status === 'running');
}

/** Undefined if there is nothing to do. */
function afterTick(schedule: Schedule, now: number): Partial<Schedule> | undefined {
  if (wasClockWrong(schedule, now)) return { handledUntil: now };
  if ((nextRunAt(schedule) ?? Number.POSITIVE_INFINITY) > now) return undefined;
  const run = { id: newId(), at: now };
  const skipped = { ...run, status: 'skipped', summary: 'The run before it had not ended.' } as const;
  return { handledUntil: now, ...withRun(schedule, isRunning(schedule) ? skipped : { ...run, status: 'running' }) };
}

/** Of several skipped runs in a row only the last is kept, so that they don't push the open one out. */
function withRun({ runs }: Schedule, run: ScheduledRun): Pick<Schedule, 'runs'> {
  const earlier = run.status === 'skipped' && runs[0]?.status === 'skipped' ? runs.slice(1) : runs;
  return { runs: [run, ...earlier].slice(0, KEPT_RUNS) };
}
