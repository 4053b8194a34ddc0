import type { ShellDisplay } from '@flybridge/protocol';
import type { ITerminalOptions, ITheme } from '@xterm/xterm';
import { codeFontSize, isDark, token } from '../../ui/theme.ts';

/** How every terminal looks, from the design tokens. */

const ANSI_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const HUES = ['danger', 'added', 'attention', 'code-function', 'code-keyword', 'code-type'];

export function terminalColours(): ShellDisplay['colours'] {
  const [black, white, brightWhite] = isDark() ? ['line', 'text', 'on-accent'] : ['text', 'line-strong', 'page'];
  return {
    foreground: token('text'),
    background: token('sunken'),
    ansi: [black, ...HUES, white, 'text-soft', ...HUES, brightWhite].map(token),
  };
}

export function terminalTheme(): ITheme {
  const { foreground, background, ansi } = terminalColours();
  const bright = ANSI_NAMES.map((name) => `bright${name.charAt(0).toUpperCase()}${name.slice(1)}`);
  return {
    ...Object.fromEntries([...ANSI_NAMES, ...bright].map((name, index) => [name, ansi[index]])),
    background,
    foreground,
    cursor: foreground,
    cursorAccent: background,
    selectionBackground: token('selection'),
    scrollbarSliderBackground: token('line-strong'),
  };
}

export function terminalLook(): ITerminalOptions {
  return {
    fontFamily: token('font-code'),
    fontSize: codeFontSize(),
    lineHeight: 1.15,
    minimumContrastRatio: 4.5,
    theme: terminalTheme(),
  };
}
