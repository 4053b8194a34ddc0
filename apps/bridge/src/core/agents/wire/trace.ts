import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { log } from '../../../platform/log.ts';
import { MaskedTap } from './masked-tap.ts';
import { labelOf, type WireTap } from './wire-tap.ts';

type Source = 'agent' | 'client' | 'stderr';

/** `json` is the message as JSON text. */
export function traceLine(t: number, from: Source, json: string): string {
  return `{"t":${t},"from":"${from}","msg":${json.trim()}}\n`;
}

/** `label` is set in a chain, where stray output never reaches Flybridge's connection, and so is only part of the log. */
export function printedLine(t: number, stream: 'noise' | 'stderr', label: string, text: string): string {
  return traceLine(t, stream === 'noise' && !label ? 'agent' : 'stderr', JSON.stringify(label + text));
}

/** Records one start of an agent, as Flybridge saw it, with its keys masked. */
export class Trace extends MaskedTap {
  constructor(file: string) {
    super(new TraceWriter(file));
  }
}

/** Writes are synchronous, so a trace is whole up to any crash. */
class TraceWriter implements WireTap {
  readonly #file: string;
  #components: readonly string[] = [];
  #started = 0;
  #descriptor: number | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  begin(components: readonly string[]): void {
    this.#components = components;
    this.#started = performance.now();
    this.#attempt(() => {
      mkdirSync(dirname(this.#file), { recursive: true, mode: 0o700 });
      this.#descriptor = openSync(this.#file, 'a', 0o600);
    });
  }

  message(wire: number, direction: 'in' | 'out', line: string): void {
    if (wire === 0) this.#record((t) => traceLine(t, direction === 'in' ? 'agent' : 'client', line));
  }

  noise(component: number, line: string): void {
    this.#record((t) => printedLine(t, 'noise', labelOf(this.#components, component), line));
  }

  stderr(component: number, line: string): void {
    this.#record((t) => printedLine(t, 'stderr', labelOf(this.#components, component), line.trimEnd()));
  }

  end(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #record(lineAt: (t: number) => string): void {
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    const t = Math.round(performance.now() - this.#started);
    this.#attempt(() => writeSync(descriptor, lineAt(t)));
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
