import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { onSchemeChange } from '../../ui/theme.ts';
import type { Findable } from '../findable.ts';
import { INTERACTIVE_ROWS, type Screen, TERMINAL_ROWS, type TerminalInput } from './output-source.ts';
import { scrollByTouch } from './touch-scroll.ts';
import { terminalLook, terminalTheme } from './xterm-look.ts';
import { textOf, usedLines } from './xterm-text.ts';

/** Everything that needs xterm. It is loaded with the first terminal. */

const SCROLLBACK_LINES = 10_000;
/** Reading the buffer out is linear in its length, so it is done a few times a second at most. */
const TEXT_INTERVAL_MS = 200;
/** Nothing says that stored output is complete. It counts as such after this long without more, or without any. */
const QUIET_MS = { more: 300, any: 2_000 };
const FULL_RESET = '\x1bc';
const HIDE_CURSOR = '\x1b[?25l';

export interface XtermScreen extends Screen, Findable {
  clear(): void;
}

export interface ScreenOptions {
  /** Without it, the terminal is read-only. */
  input?: TerminalInput;
  /** The height of the rows that have anything in them. */
  onHeight?(height: number): void;
  /** All that the terminal holds, as plain text. */
  onText(text: string): void;
}

/** Shows a terminal in `element` until `signal` aborts. */
export function mountScreen(
  element: HTMLElement,
  { input, onHeight, onText }: ScreenOptions,
  signal: AbortSignal,
): XtermScreen {
  const rows = input ? INTERACTIVE_ROWS : TERMINAL_ROWS;
  const terminal = new Terminal({
    rows,
    scrollback: SCROLLBACK_LINES,
    disableStdin: !input,
    // Output that agents report themselves has not been through a PTY, and has bare line feeds.
    convertEol: !input,
    cursorInactiveStyle: 'none',
    ...terminalLook(),
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(element);
  scrollByTouch(element, terminal, signal);
  if (input) {
    terminal.onData(input.type);
    terminal.onResize(({ cols, rows }) => input.resize(cols, rows));
    if (input.takesFocus?.() ?? true) terminal.focus();
  } else {
    // Keys keep their meaning in the page, and it is no stop for Tab.
    terminal.attachCustomKeyEventHandler(() => false);
    terminal.textarea?.setAttribute('tabindex', '-1');
  }

  const content = textOf(terminal);
  let quietAt = performance.now() + QUIET_MS.any;
  let textTimer: number | undefined;
  const report = (): void => {
    const rowHeight = (element.querySelector<HTMLElement>('.xterm-screen')?.offsetHeight ?? 0) / rows;
    onHeight?.(Math.min(rows, usedLines(terminal)) * rowHeight);
    textTimer ??= window.setTimeout(() => {
      textTimer = undefined;
      onText(content.text());
    }, TEXT_INTERVAL_MS);
  };
  const fitWidth = (): void => {
    const columns = fit.proposeDimensions()?.cols;
    if (columns && columns !== terminal.cols) terminal.resize(columns, rows);
  };
  const resizes = new ResizeObserver(fitWidth);
  fitWidth();
  resizes.observe(element);
  terminal.onWriteParsed(report);
  terminal.onResize(report);
  onSchemeChange(() => Object.assign(terminal.options, { theme: terminalTheme() }), signal);
  signal.addEventListener('abort', () => {
    clearTimeout(textTimer);
    resizes.disconnect();
    terminal.dispose();
  });

  const clear = (): void => terminal.write(input ? FULL_RESET : FULL_RESET + HIDE_CURSOR);
  return {
    clear,
    ...content,
    loading: () => performance.now() < quietAt,
    write(output, onDrawn) {
      terminal.write(output, () => {
        quietAt = performance.now() + QUIET_MS.more;
        onDrawn?.();
      });
    },
    skipped() {
      clear();
      terminal.write('\x1b[2m… earlier output is no longer kept …\x1b[0m\r\n');
    },
  };
}
