import {
  REPEATED_SEQUENCES,
  SHELL_SCROLLBACK_LINES,
  type ShellDisplay,
  type ShellEvent,
  type ShellSize,
} from '@flybridge/protocol';
import { SerializeAddon } from '@xterm/addon-serialize';
import { Terminal } from '@xterm/headless';
import { Palette } from './palette.ts';
import { dropHiddenCells, snapshotOf } from './snapshot.ts';
import { unfinishedAfter } from './unfinished.ts';

export interface ScreenListener {
  /** What the screen has just taken in. So a snapshot always lies exactly between two events. */
  onEvent(event: ShellEvent): void;
  /** The reply to a program's query. Only this screen answers, never a page's. */
  onAnswer(text: string): void;
}

/** What a shell shows, kept in a terminal that draws nothing. */
export class Screen {
  readonly #terminal: Terminal;
  readonly #addon = new SerializeAddon();
  readonly #palette: Palette;
  readonly #listener: ScreenListener;
  /** Parsed, and not yet announced. xterm parses in slices of time, and each slice becomes one event. */
  #parsed: Buffer[] = [];
  #unfinished: Buffer = Buffer.alloc(0);

  constructor({ columns, rows, colours }: ShellDisplay, listener: ScreenListener) {
    this.#listener = listener;
    this.#terminal = new Terminal({
      cols: columns,
      rows,
      scrollback: SHELL_SCROLLBACK_LINES,
      allowProposedApi: true,
      // It would log each malformed sequence of a binary file.
      logLevel: 'off',
    });
    this.#terminal.loadAddon(this.#addon);
    this.#terminal.onData(listener.onAnswer);
    this.#terminal.onWriteParsed(() => this.#announce());
    this.#palette = new Palette(this.#terminal, colours, listener.onAnswer);
    for (const final of REPEATED_SEQUENCES.finals)
      this.#terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > REPEATED_SEQUENCES.maxCount);
  }

  get size(): ShellSize {
    return { columns: this.#terminal.cols, rows: this.#terminal.rows };
  }

  /** `output` must not end in the middle of a character. */
  write(output: Buffer, onParsed: () => void): void {
    this.#terminal.write(output, () => {
      this.#parsed.push(output);
      onParsed();
    });
  }

  /** Runs `then` when all that was written so far has been announced. */
  afterOutput(then: () => void): void {
    this.#terminal.write('', () => {
      this.#announce();
      then();
    });
  }

  /** Output that was written before keeps the size that it was meant for. */
  display({ columns, rows, colours }: ShellDisplay, onResized: () => void): void {
    this.#palette.theme = colours;
    this.afterOutput(() => {
      if (columns === this.#terminal.cols && rows === this.#terminal.rows) return;
      this.#terminal.resize(columns, rows);
      dropHiddenCells(this.#terminal);
      this.#listener.onEvent({ type: 'size', size: this.size });
      onResized();
    });
  }

  snapshot({ history }: { history: boolean }): ShellEvent {
    const text = snapshotOf(this.#terminal, this.#addon, history ? SHELL_SCROLLBACK_LINES : 0);
    const bytes = Buffer.concat([Buffer.from(text + this.#palette.snapshot()), this.#unfinished]);
    return { type: 'snapshot', size: this.size, bytes };
  }

  /** The history and the normal screen, without the modes of whatever program runs. */
  scrollback(): string {
    return this.#addon.serialize({ excludeModes: true, excludeAltBuffer: true });
  }

  dispose(): void {
    this.afterOutput(() => queueMicrotask(() => this.#terminal.dispose()));
  }

  #announce(): void {
    if (this.#parsed.length === 0) return;
    const bytes = Buffer.concat(this.#parsed);
    this.#parsed = [];
    this.#unfinished = unfinishedAfter(this.#unfinished, bytes);
    this.#listener.onEvent({ type: 'output', bytes });
  }
}
