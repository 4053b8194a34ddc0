import type { BridgeSocket } from '@flybridge/client';
import {
  MAX_SHELL_SIZE,
  REPEATED_SEQUENCES,
  SHELL_SCROLLBACK_LINES,
  type ShellEvent,
  type ShellSize,
} from '@flybridge/protocol';
import { FitAddon } from '@xterm/addon-fit';
import { SearchAddon } from '@xterm/addon-search';
import { WebLinksAddon } from '@xterm/addon-web-links';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { Observable } from '@flybridge/client';
import { copyText } from '../../ui/clipboard.ts';
import { onSchemeChange } from '../../ui/theme.ts';
import { scrollByTouch } from '../../viewers/terminal/touch-scroll.ts';
import { terminalColours, terminalLook, terminalTheme } from '../../viewers/terminal/xterm-look.ts';
import { KEYS } from '../../workbench/keys.ts';
import { isForPage } from './keys.ts';
import { type ShellAddress, ShellLink } from './shell-link.ts';
import { onUserInput } from './user-input.ts';

/** Each new size rewraps the history on both sides, so a drag of the divider is followed only this often. */
const FIT_INTERVAL_MS = 60;
/** Each marked match is an element. */
export const MAX_MATCHES = 1_000;

export interface TerminalState {
  hasSelection: boolean;
  /** The shell has the size of another page that shows it. */
  sizedElsewhere: boolean;
  problem: string | undefined;
}

/** An xterm that shows one shell. It takes its size from the stream, so it always wraps as the bridge's screen does. */
export class ShellTerminal {
  readonly state = new Observable<TerminalState>({ hasSelection: false, sizedElsewhere: false, problem: undefined });
  readonly search = new SearchAddon({ highlightLimit: MAX_MATCHES });
  readonly xterm = new Terminal({
    ...terminalLook(),
    // The boxes of full-screen programs join up only without leading.
    lineHeight: 1,
    scrollback: SHELL_SCROLLBACK_LINES,
    // The search marks its matches through it.
    allowProposedApi: true,
    // It would log each malformed sequence of a binary file.
    logLevel: 'off',
    macOptionClickForcesSelection: true,
  });
  readonly #fit = new FitAddon();
  readonly #host: HTMLElement;
  readonly #link: ShellLink;
  /** The size that the bridge was last told on this socket. */
  #told: ShellSize | undefined;

  constructor(socket: BridgeSocket, host: HTMLElement, shell: ShellAddress, onLeave: () => void, signal: AbortSignal) {
    const { xterm } = this;
    this.#host = host;
    this.#link = new ShellLink(socket, shell, {
      onEvent: (event, onDrawn) => this.#show(event, onDrawn),
      onAttached: () => {
        this.#told = undefined;
        if (!document.hidden) this.claim();
      },
      onProblem: (problem) => this.#update({ problem }),
    });
    for (const addon of [this.#fit, this.search, new WebLinksAddon((_, url) => this.#openLink(url))])
      xterm.loadAddon(addon);
    for (const final of REPEATED_SEQUENCES.finals)
      xterm.parser.registerCsiHandler({ final }, ([count]) => Number(count) > REPEATED_SEQUENCES.maxCount);
    xterm.open(host);
    xterm.textarea?.setAttribute('aria-description', `${KEYS.composer.label} leaves the terminal.`);
    xterm.attachCustomKeyEventHandler((event) => this.#isForShell(event, onLeave));
    xterm.onSelectionChange(() => this.#update({ hasSelection: xterm.hasSelection() }));
    xterm.onWriteParsed(() => this.#keepCursorInView());
    onUserInput(xterm, (data, binary) => {
      if (!this.#told) this.claim();
      this.#update({ problem: undefined });
      this.#link.type(data, binary);
    });
    scrollByTouch(host, xterm, signal);
    onSchemeChange(() => {
      xterm.options.theme = terminalTheme();
      if (!this.state.value.sizedElsewhere) this.claim();
    }, signal);
    for (const type of ['focusin', 'pointerdown']) host.addEventListener(type, () => this.claim(), { signal });
    this.#followHost(signal);
    this.#link.start(signal);
    signal.addEventListener('abort', () => xterm.dispose());
  }

  /** Gives the shell this page's size and colours. */
  claim(): void {
    const size = this.#room();
    if (!size) return;
    this.#told = size;
    this.#link.display({ ...size, colours: terminalColours() });
  }

  /** The selection, or else the rows in view. */
  excerpt(): string {
    const { xterm } = this;
    if (xterm.hasSelection()) return xterm.getSelection();
    const { active } = xterm.buffer;
    const rows = Array.from({ length: xterm.rows }, (_, row) => active.getLine(active.viewportY + row));
    return rows
      .map((line) => (line?.isWrapped ? '' : '\n') + (line?.translateToString(true) ?? ''))
      .join('')
      .replace(/^\n+/, '')
      .trimEnd();
  }

  dismissProblem(): void {
    this.#update({ problem: undefined });
  }

  #show(event: ShellEvent, onDrawn: () => void): void {
    // xterm parses later but resizes at once, so the size has to wait in the same queue.
    if (event.type !== 'output') this.xterm.write('', () => this.#resize(event.size));
    this.xterm.write(event.type === 'size' ? '' : event.bytes, onDrawn);
  }

  #resize({ columns, rows }: ShellSize): void {
    this.xterm.resize(columns, rows);
    this.#host.scrollTop = 0;
    this.#compareSize();
  }

  #compareSize(): void {
    const room = this.#room();
    if (room) this.#update({ sizedElsewhere: room.columns !== this.xterm.cols || room.rows !== this.xterm.rows });
  }

  /** Undefined while it is hidden. */
  #room(): ShellSize | undefined {
    const proposed = this.#host.clientHeight > 0 ? this.#fit.proposeDimensions() : undefined;
    if (!proposed?.cols || !proposed.rows) return undefined;
    return {
      columns: Math.min(proposed.cols, MAX_SHELL_SIZE.columns),
      rows: Math.min(proposed.rows, MAX_SHELL_SIZE.rows),
    };
  }

  #followHost(signal: AbortSignal): void {
    let timer: number | undefined;
    const refit = (): void => {
      timer = undefined;
      const room = this.#room();
      if (room?.columns !== this.#told?.columns || room?.rows !== this.#told?.rows) this.claim();
      this.#compareSize();
    };
    const resizes = new ResizeObserver(() => {
      timer ??= window.setTimeout(refit, FIT_INTERVAL_MS);
    });
    resizes.observe(this.#host);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      resizes.disconnect();
    });
  }

  /** A screen that is sized for a taller page is cut off, and the part with the cursor matters most. */
  #keepCursorInView(): void {
    if (!this.state.value.sizedElsewhere) return;
    const { scrollHeight, clientHeight } = this.#host;
    this.#host.scrollTop = ((this.xterm.buffer.active.cursorY + 1) / this.xterm.rows) * scrollHeight - clientHeight;
  }

  #isForShell(event: KeyboardEvent, onLeave: () => void): boolean {
    const run = KEYS.composer.matches(event) ? onLeave : KEYS.terminalCopy.matches(event) && (() => this.#copy());
    if (!run) return !isForPage(event);
    event.preventDefault();
    if (event.type === 'keydown') run();
    return false;
  }

  #copy(): void {
    if (!this.xterm.hasSelection()) return;
    copyText(this.xterm.getSelection()).catch(() =>
      this.#update({ problem: 'The browser refused to copy. Use Copy in the context menu.' }),
    );
  }

  #openLink(url: string): void {
    // Selecting a part of an address ends with a click on it too.
    if (!this.xterm.hasSelection()) window.open(url, '_blank', 'noopener,noreferrer');
  }

  #update(change: Partial<TerminalState>): void {
    this.state.set({ ...this.state.value, ...change });
  }
}
