import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../platform/errors.ts';
import { isDamage } from './damage.ts';
import { Database } from './database.ts';
import type { StoreCall, StoreFailure, StoreReply } from './store.ts';

/** The store's thread. Its first reply says whether the file could be opened. */

/** Indexing waits this long after a commit, and so takes only a few percent of the thread while an agent streams. */
const INDEX_DELAY_MS = 500;

const port = parentPort as MessagePort;
let database: Database;
const reply = (replies: StoreReply[]): void => port.postMessage(replies);
let indexing: NodeJS.Timeout | undefined;
let committed = false;

function index(delay: number): void {
  indexing ??= setTimeout(() => {
    indexing = undefined;
    const rest = committed ? INDEX_DELAY_MS : 0;
    committed = false;
    try {
      if (database.indexSome()) index(rest);
    } catch {
      // The store can't be written to at present. Search does not depend on the index, and the next commit tries again.
    }
  }, delay);
}

function attempt({ method, args }: StoreCall): StoreReply {
  try {
    return { value: Reflect.apply(database[method], database, args) };
  } catch (error) {
    return failureOf(error);
  }
}

function failureOf(error: unknown): StoreFailure {
  return { error: messageOf(error), isDamage: isDamage(error) };
}

/** Several calls are all commits. If they fail together, each is tried alone, so that one session's fault stays its own. */
function answer(calls: StoreCall[]): StoreReply[] {
  const together = calls.length > 1 && attempt({ method: 'commit', args: calls.flatMap(({ args }) => args) });
  return calls.map((call) => (together && !('error' in together) ? together : attempt(call)));
}

function take(calls: StoreCall[]): void {
  const method = calls[0]?.method;
  reply(answer(calls));
  if (method === 'commit') {
    committed = true;
    index(INDEX_DELAY_MS);
  } else if (method === 'close') {
    clearTimeout(indexing);
    port.close();
  }
}

try {
  database = new Database(workerData);
  port.on('message', take);
  reply([{ value: 'open' }]);
  index(INDEX_DELAY_MS);
} catch (error) {
  reply([failureOf(error)]);
}
