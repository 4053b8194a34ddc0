import { userInfo } from 'node:os';

/** What a service account has in place of a shell. */
export const NO_LOGIN = /\/(nologin|false)$/;

export function accountShell(): string | null {
  try {
    return userInfo().shell;
  } catch {
    // A container may run under an id that has no account.
    return null;
  }
}
