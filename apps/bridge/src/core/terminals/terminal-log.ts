import type { DisplayTerminal, ShownTerminal } from '@flybridge/acp';
import type { EntryId, ExitStatus } from '@flybridge/protocol';
import { newId } from '../../platform/ids.ts';
import type { TerminalOutput } from '../../store/commit.ts';
import { KEPT_OUTPUT_BYTES } from '../../store/output-table.ts';
import { outputTail } from './output-tail.ts';

/** Colours and redrawn lines make raw output longer than its text: seldom this many times, or by more than the slack. */
const RAW_BYTES_PER_BYTE = 16;
const RAW_SLACK_BYTES = 64 * 1024;

export interface OutputStore {
  writeOutput(output: TerminalOutput): void;
  /** Sees all that was written before the call. */
  readOutput(terminalId: string, offset: number, maxBytes: number): Promise<TerminalOutput>;
  stored(): Promise<void>;
}

type Tail = ReturnType<typeof outputTail>;

/** One terminal's output on its way to the store, from which pages and the agent read it. */
export class TerminalLog implements ShownTerminal, DisplayTerminal {
  readonly id = newId();
  /** The calls that show it. */
  readonly shownIn: EntryId[] = [];
  readonly #store: (output: TerminalOutput) => void;
  #length = 0;
  #exit: ExitStatus | undefined;
  #listeners: ((status: ExitStatus) => void)[] = [];

  constructor(store: (output: TerminalOutput) => void) {
    this.#store = store;
  }

  /** The newest output as plain text, of at most `limit` bytes. */
  async plainTail(output: OutputStore, limit: number | undefined): Promise<Tail> {
    const bytes = Math.min(
      KEPT_OUTPUT_BYTES,
      (limit ?? Number.POSITIVE_INFINITY) * RAW_BYTES_PER_BYTE + RAW_SLACK_BYTES,
    );
    return outputTail(await output.readOutput(this.id, Math.max(0, this.#length - bytes), bytes), limit);
  }

  /** All bytes ever written, kept or not. */
  get length(): number {
    return this.#length;
  }

  get exit(): ExitStatus | undefined {
    return this.#exit;
  }

  showIn(call: EntryId): this {
    if (!this.shownIn.includes(call)) this.shownIn.push(call);
    return this;
  }

  write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#store({ terminalId: this.id, offset: this.#length, bytes, shownIn: this.shownIn });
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
