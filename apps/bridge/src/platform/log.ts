import { isOutOfDescriptors } from './descriptors.ts';
import { messageOf } from './errors.ts';

/** The bridge's log. It goes to standard error, since standard output carries the sign-in link. */

export const LOG_FORMATS = ['text', 'json'] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];

export function logLine(
  level: 'info' | 'warn' | 'error',
  msg: string,
  fields: Record<string, string | undefined> = {},
): string {
  const { error } = fields;
  const time = new Date().toISOString();
  const line =
    log.format === 'json'
      ? JSON.stringify({ time, level, msg, ...fields })
      : `${time} ${level.padEnd(5)} ${msg}${error ? `: ${error}` : ''}`;
  return `${line}\n`;
}

function write(...entry: Parameters<typeof logLine>): void {
  process.stderr.write(logLine(...entry));
}

export const log = {
  format: 'text' as LogFormat,
  /** For a service's log. A person at a terminal is told on standard output. */
  info(text: string): void {
    if (log.format === 'json') write('info', text);
  },
  /** `fields` repeat parts of the text, for a JSON log. */
  warn(text: string, fields?: Record<string, string | undefined>): void {
    write('warn', text, fields);
  },
  error(text: string, cause: unknown): void {
    // That is a limit of the system, and a stack would say nothing about it.
    if (isOutOfDescriptors(cause)) write('warn', text, { error: messageOf(cause) });
    else write('error', text, { error: cause instanceof Error ? (cause.stack ?? cause.message) : String(cause) });
  },
};
