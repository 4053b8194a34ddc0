/** The bridge's log. It goes to standard error, since standard output carries the sign-in link. */

export const LOG_FORMATS = ['text', 'json'] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];

function write(level: 'info' | 'warn' | 'error', msg: string, error?: string): void {
  const time = new Date().toISOString();
  const line =
    log.format === 'json'
      ? JSON.stringify({ time, level, msg, error })
      : `${time} ${level.padEnd(5)} ${msg}${error ? `: ${error}` : ''}`;
  process.stderr.write(`${line}\n`);
}

export const log = {
  format: 'text' as LogFormat,
  /** For a service's log. A person at a terminal is told on standard output. */
  info(text: string): void {
    if (log.format === 'json') write('info', text);
  },
  warn(text: string): void {
    write('warn', text);
  },
  error(text: string, cause: unknown): void {
    write('error', text, cause instanceof Error ? (cause.stack ?? cause.message) : String(cause));
  },
};
