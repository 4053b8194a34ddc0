import { Worker } from 'node:worker_threads';
import type { Verdict } from '@flybridge/protocol';
import { installation } from '../../platform/installation.ts';
import type { Check } from './schema/check.ts';

/** The schemas and their compiled code take tens of megabytes, which go back once nobody has looked for this long. */
const IDLE_MS = 60_000;

interface Thread {
  worker: Worker;
  /** It answers in the order in which it was asked. */
  waiting: { resolve(verdicts: Verdict[]): void; reject(error: Error): void }[];
}

/** Checks messages against the schema in a thread of its own, which exists only while it is in use. */
export class Checker {
  #thread: Thread | undefined;
  #idle: NodeJS.Timeout | undefined;

  check(checks: Check[]): Promise<Verdict[]> {
    clearTimeout(this.#idle);
    this.#thread ??= this.#start();
    const { worker, waiting } = this.#thread;
    worker.postMessage(checks);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  #start(): Thread {
    const worker = new Worker(installation.schemaWorker);
    const thread: Thread = { worker, waiting: [] };
    const end = (): void => {
      if (this.#thread === thread) this.#thread = undefined;
      void worker.terminate();
    };
    worker.on('message', (verdicts: Verdict[]) => {
      thread.waiting.shift()?.resolve(verdicts);
      if (thread.waiting.length === 0) this.#idle = setTimeout(end, IDLE_MS).unref();
    });
    worker.on('error', (error: Error) => {
      end();
      for (const { reject } of thread.waiting.splice(0)) reject(error);
    });
    worker.unref();
    return thread;
  }
}
