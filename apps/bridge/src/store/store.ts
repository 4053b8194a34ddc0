import { Worker } from 'node:worker_threads';
import { Refusal } from '@flybridge/protocol';
import { messageOf, UserError } from '../platform/errors.ts';
import { installation } from '../platform/installation.ts';
import { describeDamage, RESCUE_ADVICE } from './damage.ts';
import type { Database } from './database.ts';

/** `Database`, as the main thread sees it. Calls are carried out, and their promises settled, in order. */
export type Store = {
  readonly [M in keyof Database]: (...args: Parameters<Database[M]>) => Promise<ReturnType<Database[M]>>;
};

export interface StoreCall {
  method: keyof Database;
  args: unknown[];
}

export type StoreFailure = { error: string; isDamage: boolean };
export type StoreReply = { value: unknown } | StoreFailure;

/** The disk did not take a write. The store is as it was before it. */
export class DiskError extends Refusal {
  readonly reason: string;
  /** What to do about a turn that it has stopped. */
  readonly advice: string = 'Nothing is lost. Free some space on that disk, then go on.';

  constructor(
    reason: string,
    message = `The bridge can’t save: ${reason}. Free some space on its disk, then try again.`,
  ) {
    super('conflict', message);
    this.reason = reason;
  }
}

/** A part of the store can't be read or written. The rest may work. */
export class StoreDamaged extends DiskError {
  override readonly advice = RESCUE_ADVICE;
  readonly detail: string;

  constructor(detail: string) {
    super('its store is damaged', `The bridge’s store is damaged. ${RESCUE_ADVICE}`);
    this.detail = detail;
  }
}

function errorOf({ error, isDamage }: StoreFailure): Error {
  if (isDamage) return new StoreDamaged(error);
  // The driver gives no result code for a statement that returns rows.
  if (error.includes('database or disk is full')) return new DiskError('its disk is full');
  // A quota, or a limit on a file's size, is an I/O error.
  return error.includes('disk I/O error') ? new DiskError('its disk is full or failing') : new Error(error);
}

/** Opens the store in a thread of its own. */
export async function openStore(file: string): Promise<Store> {
  const worker = new Worker(installation.storeWorker, { workerData: file });
  const waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  let ended: Error | undefined;
  const nextReply = (): Promise<unknown> =>
    new Promise((resolve, reject) => (ended ? reject(ended) : waiting.push({ resolve, reject })));

  worker.on('message', (replies: StoreReply[]) => {
    for (const reply of replies) {
      const caller = waiting.shift();
      if ('error' in reply) caller?.reject(errorOf(reply));
      else caller?.resolve(reply.value);
    }
  });
  worker.on('error', (error) => {
    ended = error;
  });
  worker.on('exit', () => {
    ended ??= new Error('The store is closed');
    for (const caller of waiting.splice(0)) caller.reject(ended);
  });

  // Commits that are made in one turn of the loop cross together, and share a transaction.
  const commits: StoreCall[] = [];
  const postCommits = (): void => {
    if (commits.length > 0) worker.postMessage(commits.splice(0));
  };
  const call = (method: keyof Database, args: unknown[]): Promise<unknown> => {
    if (method !== 'commit') {
      postCommits();
      worker.postMessage([{ method, args }] satisfies StoreCall[]);
    } else if (commits.push({ method, args }) === 1) {
      setImmediate(postCommits);
    }
    return nextReply();
  };
  const store = new Proxy({} as Store, {
    // Without the exception for `then`, awaiting the store would call it as a promise.
    get: (_, method: keyof Database | 'then') =>
      method === 'then' ? undefined : (...args: unknown[]) => call(method, args),
  });
  await nextReply().catch((error: unknown) => {
    if (error instanceof StoreDamaged) throw new UserError(describeDamage(file, error.detail));
    throw new UserError(`Can't open the store ${file}: ${messageOf(error)}.`);
  });
  return store;
}
