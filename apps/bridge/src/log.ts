/** The bridge's log. It goes to standard error, since standard output carries the sign-in link. */

function write(level: string, text: string): void {
  process.stderr.write(`${new Date().toISOString()} ${level} ${text}\n`);
}

export const log = {
  warn(text: string): void {
    write('warn ', text);
  },
  error(text: string, cause: unknown): void {
    write('error', `${text}: ${cause instanceof Error ? (cause.stack ?? cause.message) : String(cause)}`);
  },
};
