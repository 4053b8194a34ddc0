import { FitAddon } from '@xterm/addon-fit';
import { type ITheme, Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { CODE_FONT_SIZE, onSchemeChange, token } from '../theme.ts';
import type { Screen } from './output-source.ts';

/** Everything that needs xterm. It is loaded with the first terminal. */

const ROWS = 16;
const SCROLLBACK_LINES = 10_000;
/** Reading the buffer out is linear in its length, so it is done a few times a second at most. */
const TEXT_INTERVAL_MS = 200;
const FULL_RESET = '\x1bc';
const HIDE_CURSOR = '\x1b[?25l';

export interface XtermScreen extends Screen {
  clear(): void;
}

export interface ScreenListener {
  /** The height of the rows that have anything in them. */
  onHeight(height: number): void;
  /** All that the terminal holds, as plain text. */
  onText(text: string): void;
}

/** Shows a read-only terminal in `element` until `signal` aborts. */
export function mountScreen(
  element: HTMLElement,
  { onHeight, onText }: ScreenListener,
  signal: AbortSignal,
): XtermScreen {
  const terminal = new Terminal({
    rows: ROWS,
    scrollback: SCROLLBACK_LINES,
    disableStdin: true,
    // Output that agents report themselves has not been through a PTY, and has bare line feeds.
    convertEol: true,
    cursorInactiveStyle: 'none',
    fontFamily: token('font-code'),
    fontSize: CODE_FONT_SIZE,
    lineHeight: 1.15,
    minimumContrastRatio: 4.5,
    theme: theme(),
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(element);
  // It takes no input, so keys keep their meaning in the page, and it is no stop for Tab.
  terminal.attachCustomKeyEventHandler(() => false);
  terminal.textarea?.setAttribute('tabindex', '-1');
  terminal.write(HIDE_CURSOR);

  let textTimer: number | undefined;
  const report = (): void => {
    const rowHeight = (element.querySelector<HTMLElement>('.xterm-screen')?.offsetHeight ?? 0) / ROWS;
    onHeight(Math.min(ROWS, usedLines(terminal)) * rowHeight);
    textTimer ??= window.setTimeout(() => {
      textTimer = undefined;
      onText(plainText(terminal));
    }, TEXT_INTERVAL_MS);
  };
  const fitWidth = (): void => {
    const columns = fit.proposeDimensions()?.cols;
    if (columns && columns !== terminal.cols) terminal.resize(columns, ROWS);
  };
  const resizes = new ResizeObserver(fitWidth);
  fitWidth();
  resizes.observe(element);
  terminal.onWriteParsed(report);
  terminal.onResize(report);
  onSchemeChange(() => Object.assign(terminal.options, { theme: theme() }), signal);
  signal.addEventListener('abort', () => {
    clearTimeout(textTimer);
    resizes.disconnect();
    terminal.dispose();
  });

  const clear = (): void => terminal.write(FULL_RESET + HIDE_CURSOR);
  return {
    clear,
    write: (output, onDrawn) => terminal.write(output, onDrawn),
    skipped() {
      clear();
      terminal.write('\x1b[2m… earlier output is no longer kept …\x1b[0m\r\n');
    },
  };
}

function usedLines({ buffer: { active } }: Terminal): number {
  let lines = active.length;
  while (
    lines > 0 &&
    !active
      .getLine(lines - 1)
      ?.translateToString(true)
      .trim()
  )
    lines--;
  return lines;
}

function plainText(terminal: Terminal): string {
  const { active } = terminal.buffer;
  return Array.from({ length: usedLines(terminal) }, (_, index) => {
    const line = active.getLine(index);
    return (index === 0 || line?.isWrapped ? '' : '\n') + line?.translateToString(true);
  }).join('');
}

function theme(): ITheme {
  const colours = {
    red: 'danger',
    green: 'added',
    yellow: 'attention',
    blue: 'code-function',
    magenta: 'code-keyword',
    cyan: 'code-type',
  };
  const palette = Object.entries(colours).flatMap(([colour, name]) => [
    [colour, token(name)],
    [`bright${colour.charAt(0).toUpperCase()}${colour.slice(1)}`, token(name)],
  ]);
  return {
    ...Object.fromEntries(palette),
    background: token('sunken'),
    foreground: token('text'),
    brightBlack: token('text-soft'),
    selectionBackground: token('selection'),
    scrollbarSliderBackground: token('line-strong'),
  };
}
