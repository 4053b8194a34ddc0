import { basename } from 'node:path';
import { type ExitStatus, Refusal, type ShellDisplay, type ShellInfo } from '@flybridge/protocol';
import { folderOf, SHELL_OWNER_VARIABLE } from '../../../platform/process-table.ts';
import { ProcessTree } from '../../../platform/process-tree.ts';
import { type Pty, spawnPty } from '../../../platform/pty.ts';
import type { Feed } from '../../journal/subscriptions.ts';
import { InputQueue } from './input-queue.ts';
import type { ShellLaunch } from './launch.ts';
import { Screen } from './screen.ts';
import { ShellFeed } from './shell-feed.ts';

/** Flow control: with this much output not yet parsed, the program waits. It is also what still comes after Ctrl+C. */
const MAX_UNPARSED_BYTES = 64 * 1024;
/** Nothing tells when another program takes the foreground. It is looked up this long after any output. */
const PROGRAM_CHECK_MS = 300;
const INTERRUPT = '\x03';
const RESTARTED = '\x1b[0m\r\n\x1b[J\x1b[2mThe bridge has restarted. This is a new shell.\x1b[0m\r\n';
const FOCUS_OUT = '\x1b[O';

export interface ShellOptions {
  launch: ShellLaunch;
  folder: string;
  display: ShellDisplay;
  /** What an earlier shell showed, whose place it takes. */
  scrollback?: string;
  /** Its `status` has changed. */
  onChange(): void;
}

/** What a shell needs to come back after a restart. */
export interface ShellRecord {
  /** Where the user had gone, if the system tells. */
  cwd: string | undefined;
  display: ShellDisplay;
  scrollback: string;
}

/** One page's hold on a shell. */
export interface ShellViewer extends Feed {
  display(display: ShellDisplay): void;
  type(data: string, encoding: 'utf8' | 'latin1'): void;
}

/** The user's shell on a PTY, with its screen and the pages that show it. */
export class Shell {
  readonly #name: string;
  readonly #tree = new ProcessTree();
  readonly #pty: Pty;
  readonly #screen: Screen;
  readonly #input: InputQueue;
  readonly #onChange: () => void;
  /** The one that was used last comes last, and its display is the shell's. */
  readonly #viewers = new Map<ShellFeed, ShellDisplay | undefined>();
  #display: ShellDisplay;
  #program: string;
  #programCheck: NodeJS.Timeout | undefined;
  #exit: ExitStatus | null = null;
  #unparsed = 0;
  #typedInto = false;
  #closed = false;

  constructor({ launch, folder, display, scrollback, onChange }: ShellOptions) {
    this.#name = basename(launch.program);
    this.#program = this.#name;
    this.#display = display;
    this.#onChange = onChange;
    this.#pty = spawnPty({
      ...launch,
      cwd: folder,
      env: { ...launch.env, [SHELL_OWNER_VARIABLE]: this.#tree.mark },
      size: display,
      text: true,
      onOutput: (bytes) => this.#takeOutput(bytes),
    });
    this.#tree.register(this.#pty.pid);
    this.#input = new InputQueue(this.#pty.offer);
    this.#screen = new Screen(display, {
      onEvent: (event) => this.#viewers.forEach((_, feed) => void feed.take(event)),
      onAnswer: (text) => void this.#input.push(Buffer.from(text)),
    });
    if (scrollback !== undefined) {
      this.#typedInto = true;
      this.#takeOutput(Buffer.from(scrollback + RESTARTED));
    }
    void this.#pty.exited.then((exit) => this.#closed || this.#screen.afterOutput(() => this.#exited(exit)));
  }

  get status(): Pick<ShellInfo, 'program' | 'busy' | 'exit'> {
    return { program: this.#program, busy: this.#program !== this.#name, exit: this.#exit };
  }

  get tree(): ProcessTree {
    return this.#tree;
  }

  /** Nobody would miss it: no page shows it, and nothing was ever typed into it. */
  get isUnused(): boolean {
    return !this.#typedInto && this.#viewers.size === 0;
  }

  /** Sends a page this shell until `signal` aborts. */
  attach(stream: number, send: (frame: Uint8Array) => void, signal: AbortSignal): ShellViewer {
    const feed = new ShellFeed(this.#screen, stream, send);
    this.#viewers.set(feed, undefined);
    signal.addEventListener('abort', () => {
      feed.close();
      this.#viewers.delete(feed);
      this.#followViewers();
    });
    const lead = (display: ShellDisplay | undefined): void => {
      if (this.#viewers.delete(feed)) this.#viewers.set(feed, display);
      this.#followViewers();
    };
    return {
      acknowledge: (offset) => feed.drawn(offset),
      display: lead,
      type: (data, encoding) => {
        // A page that has just lost the focus is not the one in use.
        if (data !== FOCUS_OUT) lead(this.#viewers.get(feed));
        this.#type(data, encoding);
      },
    };
  }

  async record(): Promise<ShellRecord> {
    const cwd = await folderOf(this.#pty.pid);
    await new Promise<void>((resolve) => this.#screen.afterOutput(resolve));
    return { cwd, display: this.#display, scrollback: this.#screen.scrollback() };
  }

  /** Ends the shell and all that it started. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#programCheck);
    this.#input.clear();
    for (const feed of this.#viewers.keys()) feed.close();
    this.#viewers.clear();
    this.#screen.dispose();
    // Its children are noted while they still have their parent.
    await this.#tree.scan();
    // An interactive shell ignores SIGTERM. On a hang-up it saves its history and goes.
    this.#pty.hangUp();
    await this.#tree.end();
  }

  #type(data: string, encoding: BufferEncoding): void {
    if (this.#exit || this.#closed) return;
    this.#typedInto = true;
    // It must not wait behind the rest of the paste that it is meant to stop.
    if (data === INTERRUPT) this.#input.clear();
    if (!this.#input.push(Buffer.from(data, encoding)))
      throw new Refusal('conflict', `${this.#program} is not reading its input. Press Ctrl+C, or close this shell.`);
  }

  #takeOutput(bytes: Buffer): void {
    if (this.#closed) return;
    this.#unparsed += bytes.length;
    if (this.#unparsed >= MAX_UNPARSED_BYTES) this.#pty.pause();
    this.#screen.write(bytes, () => {
      this.#unparsed -= bytes.length;
      if (this.#unparsed < MAX_UNPARSED_BYTES) this.#pty.resume();
    });
    this.#programCheck ??= setTimeout(() => this.#checkProgram(), PROGRAM_CHECK_MS);
  }

  #followViewers(): void {
    const display = [...this.#viewers.values()].findLast((one) => one !== undefined);
    if (!display || display === this.#display) return;
    this.#display = display;
    this.#screen.display(display, () => this.#pty.resize(display.columns, display.rows));
  }

  #checkProgram(): void {
    this.#programCheck = undefined;
    // A login shell's name starts with a hyphen.
    const program = basename(this.#pty.foreground() ?? this.#name).replace(/^-/, '');
    if (program === this.#program) return;
    this.#program = program;
    this.#onChange();
  }

  /** The screen stays, and so does whatever the shell left running, until it is closed. */
  #exited(exit: ExitStatus): void {
    this.#exit = exit;
    this.#program = this.#name;
    this.#input.clear();
    this.#onChange();
  }
}
