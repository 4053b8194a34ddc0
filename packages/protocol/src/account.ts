/** Who pays for an agent's work, and how much is left. None of it goes to viewers, exports or logs. */

export interface Account {
  /** Its kind, such as "Claude Max". */
  label: string;
  description?: string;
  name?: string;
  email?: string;
  organization?: string;
}

/** One measure of an allowance, such as a five-hour window or a balance. */
export interface Limit {
  label: string;
  /** How much is used. It can be over 100. */
  percent?: number;
  used?: number;
  limit?: number;
  remaining?: number;
  /** Of those three: a currency's code, or a word such as "requests". */
  unit?: string;
  resetsAt?: number;
  status?: 'ok' | 'warning' | 'exceeded';
}

/** An allowance that usage counts against, such as a plan's. */
export interface LimitPool {
  label?: string;
  description?: string;
  state?: 'available' | 'exhausted' | 'unavailable';
  meters: Limit[];
}

/** For an agent that does not say when a limit is near. */
const NEAR_PERCENT = 90;

/** A limit whose window has ended since the agent reported it is `reset`, and its figures no longer hold. */
export function limitLevel(
  { status, percent = 0, resetsAt }: Limit,
  now: number,
): NonNullable<Limit['status']> | 'reset' {
  if (resetsAt !== undefined && resetsAt <= now) return 'reset';
  return status ?? (percent >= 100 ? 'exceeded' : percent >= NEAR_PERCENT ? 'warning' : 'ok');
}
