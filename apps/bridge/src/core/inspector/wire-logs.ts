import type { WireTap } from '../agents/wire/wire-tap.ts';
import type { Journal } from '../journal/journal.ts';
import { LogTap } from './log-tap.ts';
import { DROP_WEIGHT, MAX_LOG_WEIGHT, WireLog } from './wire-log.ts';

/** Four full logs. Fifty busy sessions keep their last 1,400 chunks each. */
export const MAX_TOTAL_WEIGHT = 4 * MAX_LOG_WEIGHT;

/** A log that has lain unused for this long gives way as if it were twice its size. */
const AGEING_MS = 10 * 60_000;

/** Every session's log. One outlives its agent and its session's time in memory, but not the session or the bridge. */
export class WireLogs {
  readonly #logs = new Map<string, WireLog>();
  #weight = 0;

  of(sessionId: string): WireLog {
    const known = this.#logs.get(sessionId);
    if (known) return known;
    const log = new WireLog((change) => {
      if (this.#logs.get(sessionId) !== log) return;
      this.#weight += change;
      if (change > 0 && this.#weight > MAX_TOTAL_WEIGHT) this.#makeRoom();
    });
    this.#logs.set(sessionId, log);
    return log;
  }

  tapFor(journal: Journal): WireTap {
    return new LogTap(this.of(journal.state.id), journal);
  }

  forget(sessionId: string): void {
    this.#weight -= this.#logs.get(sessionId)?.weight ?? 0;
    this.#logs.delete(sessionId);
  }

  /** The largest gives way, so a flood in one session does not cost another the few lines that tell why it crashed. */
  #makeRoom(): void {
    const now = Date.now();
    const burden = ({ weight, usedAt }: WireLog): number => weight * (1 + Math.max(0, now - usedAt) / AGEING_MS);
    while (this.#weight > MAX_TOTAL_WEIGHT - DROP_WEIGHT) {
      const log = [...this.#logs.values()].reduce((a, b) => (burden(b) > burden(a) ? b : a));
      log.drop(Math.min(DROP_WEIGHT, log.weight / 4));
    }
  }
}
