import { posix, relative, sep } from 'node:path';
import { Refusal, type SessionState } from '@flybridge/protocol';
import { type Git, GitError } from '../../../platform/git/git.ts';
import { checkoutOf, gitIn } from '../../../platform/git/repository.ts';
import type { WorktreeSession } from '../worktrees/worktree-session.ts';
import type { GitTerminal } from './git-terminal.ts';

/** The checkout that holds a session's folder. */
export interface Checkout {
  root: string;
  /** From the root to the session's folder, with slashes. Empty if they are the same. */
  prefix: string;
  git: Git;
}

export interface GitSession extends WorktreeSession {
  readonly gitTerminal: GitTerminal;
}

type Place = Pick<SessionState, 'folder'> & { scratch?: boolean };

/** Undefined outside a repository. A scratch copy is in none, even if the data folder is. */
export async function findCheckout({ folder, scratch }: Place, signal: AbortSignal): Promise<Checkout | undefined> {
  if (scratch) return undefined;
  const root = await checkoutOf(folder, signal).catch((error: unknown) => {
    if (error instanceof Refusal && !(error instanceof GitError)) return undefined;
    throw error;
  });
  if (root === undefined) return undefined;
  return { root, prefix: relative(root, folder).replaceAll(sep, '/'), git: gitIn(root, signal) };
}

export async function requireCheckout(place: Place, signal: AbortSignal): Promise<Checkout> {
  const checkout = await findCheckout(place, signal);
  if (!checkout) throw new Refusal('invalid', `${place.folder} is not in a git repository.`);
  return checkout;
}

/** A path of the checkout, as seen from the session's folder. */
export function fromFolder({ prefix }: Pick<Checkout, 'prefix'>, path: string): string {
  return prefix ? posix.relative(`/${prefix}`, `/${path}`) : path;
}
