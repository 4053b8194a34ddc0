/** What turns have used, as far as their agents report it. An absent or null figure is unknown, which is not zero. */

export interface Cost {
  amount: number;
  /** An ISO 4217 code, or another unit such as "credits". */
  currency: string;
}

/** What one turn has used. */
export interface TurnUsage {
  /** Input, output and cached tokens together. */
  tokens?: number;
  /** The agent has reported only some of the turn's tokens, so `tokens` is a lower bound. */
  hasMoreTokens?: boolean;
  cost?: Cost;
  model?: string;
}

/** A sum, and how many turns it has whole. The value is null if no turn has added to it. */
export interface Measured {
  value: number | null;
  turns: number;
}

/** The turns of one period that share their project, agent, model and currency. */
export interface UsageGroup {
  /** The position of the period among those that were asked for. */
  period: number;
  /** Absent for the bridge's own. */
  machine?: string;
  /** Empty for a scratch copy of the sample project. */
  project: string;
  agent: string;
  model: string | null;
  currency: string | null;
  turns: number;
  /** How many of those stand for a whole session from before turns were recorded. */
  earlierSessions: number;
  tokens: Measured;
  cost: Measured;
  /** In milliseconds, without the waits for the user. */
  time: Measured;
}

/** A year of days. */
export const MAX_USAGE_PERIODS = 366;
