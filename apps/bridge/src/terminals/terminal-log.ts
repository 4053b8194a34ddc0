import type { ShownTerminal } from '@flybridge/acp';
import type { ExitStatus } from '@flybridge/protocol';
import { newId } from '../ids.ts';
import type { TerminalOutput } from '../store/commit.ts';

/** One terminal's output on its way to the store, from which pages and the agent read it. */
export class TerminalLog implements ShownTerminal {
  readonly id = newId();
  readonly #store: (output: TerminalOutput) => void;
  #length = 0;
  #exit: ExitStatus | undefined;
  #listeners: ((status: ExitStatus) => void)[] = [];

  constructor(store: (output: TerminalOutput) => void) {
    this.#store = store;
  }

  /** All bytes ever written, kept or not. */
  get length(): number {
    return this.#length;
  }

  get exit(): ExitStatus | undefined {
    return this.#exit;
  }

  write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#store({ terminalId: this.id, offset: this.#length, bytes });
    this.#length += bytes.length;
  }

  report(output: string): void {
    this.write(Buffer.from(output));
  }

  reportExit(status: ExitStatus): void {
    this.#exit ??= status;
    for (const listener of this.#listeners.splice(0)) listener(status);
  }

  onExit(listener: (status: ExitStatus) => void): void {
    if (this.#exit) listener(this.#exit);
    else this.#listeners.push(listener);
  }
}
