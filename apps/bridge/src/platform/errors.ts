/** Ends a command with a message for the user, and no stack trace. */
export class UserError extends Error {}

/** The same, for a command that was called wrongly. */
export class UsageError extends UserError {}

export function messageOf(error: unknown): string {
  // What is loaded on demand has a new file name in each build.
  if (/^(ERR_)?MODULE_NOT_FOUND$/.test(codeOf(error) ?? ''))
    return 'Flybridge has been updated since it started. Restart it.';
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Whether a system error says that nothing is at a path, which includes a file standing where a folder should. */
export function isAbsent(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}
