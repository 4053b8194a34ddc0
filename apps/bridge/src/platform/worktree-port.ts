import { createServer } from 'node:net';
import type { Environment } from './environment.ts';
import { codeOf } from './errors.ts';
import { hashOf } from './tokens.ts';

/** Above the ports that tools choose, and below those that systems give to outgoing connections. */
const RANGE = { first: 20_000, size: 10_000 };
/** With this many taken in a row, something else is wrong. */
const MAX_TRIES = 200;

/** Ports belong to the machine, so there is one list. */
const byRoot = new Map<string, Promise<number | null>>();
const given = new Set<number>();

type Rooted = { root: string } | null | undefined;

/** A worktree's port: free when it is first asked for, and no other worktree's. Its folder decides it, so it mostly outlasts a restart. */
export async function worktreePort(worktree: Rooted): Promise<number | null> {
  if (!worktree) return null;
  const port = byRoot.get(worktree.root) ?? findFree(Number.parseInt(hashOf(worktree.root).slice(0, 8), 16));
  byRoot.set(worktree.root, port);
  return port;
}

/** For all that runs in a worktree. */
export async function portVariable(worktree: Rooted): Promise<Environment> {
  const port = await worktreePort(worktree);
  return port === null ? {} : { PORT: String(port) };
}

async function findFree(start: number): Promise<number | null> {
  for (let step = 0; step < MAX_TRIES; step++) {
    const port = RANGE.first + ((start + step) % RANGE.size);
    if (given.has(port)) continue;
    given.add(port);
    if ((await isFree(port, '127.0.0.1')) && (await isFree(port, '::1'))) return port;
    given.delete(port);
  }
  return null;
}

function isFree(port: number, host: string): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    // Any other error means that the machine lacks the address.
    server.on('error', (error) => resolve(codeOf(error) !== 'EADDRINUSE'));
    server.listen(port, host, () => server.close(() => resolve(true)));
  });
}
