import type { IFunctionIdentifier, Terminal } from '@xterm/xterm';

/** Attributes, status and cursor reports, mode reports, window reports, and setting a mode, which may report the focus. */
const CSI_QUERIES: IFunctionIdentifier[] = [
  { final: 'c' },
  { prefix: '>', final: 'c' },
  { final: 'n' },
  { prefix: '?', final: 'n' },
  { intermediates: '$', final: 'p' },
  { prefix: '?', intermediates: '$', final: 'p' },
  { final: 't' },
  { prefix: '?', final: 'h' },
];
const SETTING_QUERY: IFunctionIdentifier = { intermediates: '$', final: 'q' };
/** Indexed, foreground, background and cursor. */
const COLOUR_QUERIES = [4, 10, 11, 12];

/**
 * Passes on what the user types, pastes and clicks, and drops the terminal's own replies to a program. The bridge gives
 * those, once, however many pages there are.
 */
export function onUserInput(terminal: Terminal, send: (data: string, binary?: boolean) => void): void {
  let replying = false;
  // xterm replies while it parses, and no key can come before the microtask that follows.
  const mute = (): boolean => {
    if (!replying)
      queueMicrotask(() => {
        replying = false;
      });
    replying = true;
    // xterm's own handler still runs, since the same sequences set modes and colours.
    return false;
  };
  for (const query of CSI_QUERIES) terminal.parser.registerCsiHandler(query, mute);
  for (const query of COLOUR_QUERIES) terminal.parser.registerOscHandler(query, mute);
  terminal.parser.registerDcsHandler(SETTING_QUERY, mute);
  terminal.onData((data) => replying || send(data));
  terminal.onBinary((data) => send(data, true));
}
