import { closeSync } from 'node:fs';

/** npm passes on the Ctrl+C that the terminal has already sent, and `timeout` signals both its child and its group. */
const SAME_SIGNAL_MS = 2_000;

/** Calls `handle` for the first of these signals. A later one, unless it is that one's echo, ends the process with status 1. */
export function onSignal(signals: readonly NodeJS.Signals[], handle: () => void): void {
  let firstAt: number | undefined;
  const take = (): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      handle();
    } else if (performance.now() > firstAt + SAME_SIGNAL_MS) process.exit(1);
  };
  for (const signal of signals) process.on(signal, take);
  if (signals.includes('SIGHUP')) process.once('SIGHUP', () => process.once('exit', closeTerminal));
}

/** As it exits, Node restores the modes of a terminal that is still open, and aborts if that has hung up. */
function closeTerminal(): void {
  for (const fd of [0, 1, 2]) closeSync(fd);
}
