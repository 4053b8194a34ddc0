import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { log } from '../log.ts';

/** Records one agent process in the trace format. Writes are synchronous, so a trace is whole up to any crash. */
export class Trace {
  readonly #file: string;
  readonly #started = performance.now();
  #descriptor: number | undefined;

  constructor(file: string) {
    this.#file = file;
    this.#attempt(() => {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      this.#descriptor = openSync(file, 'a', 0o600);
    });
  }

  /** `json` is the message as JSON text. */
  record(from: 'agent' | 'client' | 'stderr', json: string): void {
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    const t = Math.round(performance.now() - this.#started);
    this.#attempt(() => writeSync(descriptor, `{"t":${t},"from":"${from}","msg":${json.trim()}}\n`));
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  /** A trace that can't be written ends, and the session goes on. */
  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      log.error(`Can't write the trace ${this.#file}`, error);
      this.close();
    }
  }
}
