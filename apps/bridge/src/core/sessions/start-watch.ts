/** After this long without a session the page says so, and shows what the agent has logged. */
const SLOW_START_MS = 10_000;
const LOG_INTERVAL_MS = 500;

export interface StartWatch {
  /** When the start began, which both times count from. */
  since: number;
  timeoutMs: number;
  /** Called again and again once the start has become slow. */
  onSlow(): void;
  onTimeout(): void;
}

/** Keeps time over an agent's start, until `signal` aborts or the returned function is called. */
export function watchStart({ since, timeoutMs, onSlow, onTimeout }: StartWatch, signal: AbortSignal): () => void {
  const tick = (): void => {
    onSlow();
    slow = setTimeout(tick, LOG_INTERVAL_MS);
  };
  let slow = setTimeout(tick, Math.max(0, since + SLOW_START_MS - Date.now()));
  const timeout = setTimeout(onTimeout, Math.max(0, since + timeoutMs - Date.now()));
  const end = (): void => {
    clearTimeout(slow);
    clearTimeout(timeout);
  };
  signal.addEventListener('abort', end);
  return end;
}
