import type { Secret } from '../../../platform/secrets.ts';
import { MAX_MESSAGE_CHARACTERS, maskMessage } from './capture.ts';
import { Masker } from './masker.ts';
import { OutputLines } from './output-lines.ts';
import type { WireTap } from './wire-tap.ts';

/** The requests that begin a sign-in, in either version, and the one that shows it to be over. The group is set for the last. */
const SIGN_IN_OR_PROMPT = /"method"\s*:\s*"(?:authenticate|auth\\?\/login|(session\\?\/prompt))"/;

/** Passes all on to another tap, masked as the Inspector's log is. That tap gets standard error in whole lines, without their ends. */
export class MaskedTap implements WireTap {
  readonly #next: WireTap;
  readonly #outputs = new Map<string, OutputLines>();
  #masker = new Masker([]);
  #signingIn = true;

  constructor(next: WireTap) {
    this.#next = next;
  }

  begin(components: readonly string[], secrets: readonly Secret[]): void {
    this.#masker = new Masker(secrets);
    this.#signingIn = true;
    this.#next.begin(components, []);
  }

  message(wire: number, direction: 'in' | 'out', line: string): void {
    const found = wire === 0 && direction === 'out' && SIGN_IN_OR_PROMPT.exec(line);
    if (found) this.#signingIn = !found[1];
    this.#next.message(wire, direction, maskMessage(line, this.#masker, this.#signingIn));
  }

  noise(component: number, line: string): void {
    this.#linesOf('noise', component).push(`${line}\n`);
  }

  stderr(component: number, text: string): void {
    this.#linesOf('stderr', component).push(text);
  }

  end(cause?: string): void {
    for (const lines of this.#outputs.values()) lines.flush();
    this.#outputs.clear();
    this.#next.end(cause);
  }

  #linesOf(stream: 'noise' | 'stderr', component: number): OutputLines {
    const key = `${stream} ${component}`;
    const lines =
      this.#outputs.get(key) ??
      new OutputLines(this.#masker, ({ text }) => this.#next[stream](component, text), MAX_MESSAGE_CHARACTERS);
    this.#outputs.set(key, lines);
    return lines;
  }
}
