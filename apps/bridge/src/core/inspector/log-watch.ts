import type { WireLog } from './wire-log.ts';

/** A list that changes ten times a second looks live. */
const MIN_PAUSE_MS = 100;

/** After a costly read the pause is this many times as long, so a page that watches a flood takes a tenth of the bridge's time. */
const PAUSE_PER_COST = 9;

/** On a machine that is busy with other work, the list must still not seem stuck. */
const MAX_PAUSE_MS = 2_000;

interface Watch {
  log: WireLog;
  /** The newest line that the read took full account of, and how long that read kept the bridge busy. */
  seen: number;
  costMs: number;
  onStale(): void;
  signal: AbortSignal;
}

/** Calls back once, when the log has changed since a read. So a page that stops reading hears no more. */
export function watchLog({ log, seen, costMs, onStale, signal }: Watch): void {
  const due = performance.now() + Math.min(MAX_PAUSE_MS, Math.max(MIN_PAUSE_MS, costMs * PAUSE_PER_COST));
  let timer: NodeJS.Timeout | undefined;
  const onChange = (): void => {
    timer = setTimeout(onStale, Math.max(0, due - performance.now()));
  };
  if (log.lastSeq > seen) onChange();
  else log.once('change', onChange);
  signal.addEventListener('abort', () => {
    log.off('change', onChange);
    clearTimeout(timer);
  });
}
