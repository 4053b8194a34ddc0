import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { log } from '../log.ts';
import type { WireTap } from './wire-tap.ts';

type Source = 'agent' | 'client' | 'stderr';

/** `json` is the message as JSON text. */
export function traceLine(t: number, from: Source, json: string): string {
  return `{"t":${t},"from":"${from}","msg":${json.trim()}}\n`;
}

/** Records one start of an agent, as Flybridge saw it. Writes are synchronous, so a trace is whole up to any crash. */
export class Trace implements WireTap {
  readonly #file: string;
  #started = 0;
  #descriptor: number | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  begin(): void {
    this.#started = performance.now();
    this.#attempt(() => {
      mkdirSync(dirname(this.#file), { recursive: true, mode: 0o700 });
      this.#descriptor = openSync(this.#file, 'a', 0o600);
    });
  }

  message(wire: number, direction: 'in' | 'out', line: string): void {
    if (wire === 0) this.#record(direction === 'in' ? 'agent' : 'client', line);
  }

  noise(_component: number, line: string): void {
    this.#record('agent', JSON.stringify(line));
  }

  stderr(_component: number, text: string): void {
    for (const line of text.trimEnd().split('\n')) this.#record('stderr', JSON.stringify(line));
  }

  end(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #record(from: Source, json: string): void {
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    const t = Math.round(performance.now() - this.#started);
    this.#attempt(() => writeSync(descriptor, traceLine(t, from, json)));
  }

  /** A trace that can't be written ends, and the session goes on. */
  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      log.error(`Can't write the trace ${this.#file}`, error);
      this.end();
    }
  }
}
