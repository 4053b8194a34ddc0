import * as z from 'zod';
import { maybe } from '../common/lenient.ts';

/** An agent that is late for its wake-up by this much has dropped it. */
const LATE_MS = 5 * 60_000;
/** And one may wake this much before its time. */
const EARLY_MS = 5_000;

const response = z.object({
  _meta: z.object({
    claudeCode: z.object({
      toolName: maybe(z.string()),
      toolResponse: z.object({
        scheduledFor: maybe(z.number().min(0).max(8e15)),
        id: maybe(z.string()),
        humanSchedule: maybe(z.string()),
      }),
    }),
  }),
});

/** The timers and schedules that an agent has set for itself. They last only as long as its process. */
export class WakeUps {
  readonly #onChange: (wakeAt: number | null) => void;
  readonly #schedules = new Set<string>();
  #wakeAt: number | null = null;

  constructor(onChange: (wakeAt: number | null) => void) {
    this.#onChange = onChange;
  }

  get isPending(): boolean {
    return this.#schedules.size > 0 || (this.#wakeAt !== null && Date.now() < this.#wakeAt + LATE_MS);
  }

  /** Whether the agent may be waking up at this moment. */
  get isDue(): boolean {
    return this.#schedules.size > 0 || this.#isTimerDue;
  }

  /** Takes any update to a tool call. */
  take(update: object): void {
    const { toolName, toolResponse } = ('_meta' in update && response.safeParse(update).data?._meta.claudeCode) || {};
    if (!toolResponse) return;
    const { scheduledFor, id, humanSchedule } = toolResponse;
    if (scheduledFor !== undefined) this.#set(scheduledFor > Date.now() ? scheduledFor : null);
    if (id !== undefined && humanSchedule !== undefined) this.#schedules.add(id);
    else if (id !== undefined && toolName === 'CronDelete') this.#schedules.delete(id);
  }

  /** The agent has begun a turn, which is its wake-up if that was due. */
  woke(): void {
    if (this.#isTimerDue) this.#set(null);
  }

  get #isTimerDue(): boolean {
    return this.#wakeAt !== null && this.#wakeAt <= Date.now() + EARLY_MS;
  }

  #set(wakeAt: number | null): void {
    this.#wakeAt = wakeAt;
    this.#onChange(wakeAt);
  }
}
