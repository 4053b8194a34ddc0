import type { SerializeAddon } from '@xterm/addon-serialize';
import type { IBufferCell, Terminal } from '@xterm/headless';

/** What xterm's public interface does not tell. The tests of `Screen` fail if a new version moves any of it. */
interface Internals {
  buffers: Record<'normal' | 'alt' | 'active', BufferInternals>;
  coreService: {
    isCursorHidden: boolean;
    decPrivateModes: { cursorStyle?: keyof typeof CURSOR_STYLES; cursorBlink?: boolean };
  };
  coreMouseService: { activeEncoding: keyof typeof MOUSE_ENCODINGS };
  _charsetService: { glevel: number; _charsets: (Record<string, string> | undefined)[] };
}

interface BufferInternals {
  scrollTop: number;
  scrollBottom: number;
  savedX: number;
  /** Counted from the start of the history. */
  savedY: number;
  ybase: number;
  lines: { length: number; get(row: number): { resize(columns: number, fill: unknown): void } };
  getNullCell(): unknown;
}

const CSI = '\x1b[';
/** CAN ends a sequence that the viewer's stream broke off in. */
const FULL_RESET = '\x18\x1bc';
const SAVE_CURSOR = '\x1b7';
const RESTORE_CURSOR = '\x1b8';
const ALTERNATE_SCREEN = `${CSI}?1049h${CSI}H`;
const DEFAULT_BACKGROUND = '49';
const MOUSE_TRACKING = { none: 0, x10: 9, vt200: 1000, drag: 1002, any: 1003 };
const MOUSE_ENCODINGS = { DEFAULT: 0, SGR: 1006, SGR_PIXELS: 1016 };
/** Each blinks one below its number. */
const CURSOR_STYLES = { block: 2, underline: 4, bar: 6 };

/**
 * Output that makes any terminal of the same size a copy of this one, with that many lines of history. It holds no query.
 * The addon gives the cells and the pen. It leaves out half the modes, and those that it sets move the cursor.
 */
export function snapshotOf(terminal: Terminal, addon: SerializeAddon, scrollback: number): string {
  const core = internalsOf(terminal);
  const { normal, active } = core.buffers;
  const [normalCells, alternateCells] = addon.serialize({ scrollback, excludeModes: true }).split(ALTERNATE_SCREEN);
  // Entering the alternate screen saves the cursor and the pen, and leaving it restores them.
  const alternate =
    alternateCells === undefined ? '' : `${toSavedCursor(normal)}${CSI}m${ALTERNATE_SCREEN}${alternateCells}`;
  return [
    FULL_RESET,
    normalCells,
    alternate,
    SAVE_CURSOR + blankRowsOf(terminal) + RESTORE_CURSOR,
    toSavedCursor(active),
    SAVE_CURSOR,
    `${CSI}${active.scrollTop + 1};${active.scrollBottom + 1}r`,
    terminal.modes.originMode ? `${CSI}?6h` : '',
    toCursor(terminal, terminal.modes.originMode ? active.scrollTop : 0),
    modesOf(terminal, core),
    charsetsOf(core),
  ].join('');
}

/** A narrower alternate screen keeps the cells that it no longer shows, and in a snapshot they would wrap. */
export function dropHiddenCells(terminal: Terminal): void {
  const { alt } = internalsOf(terminal).buffers;
  for (let row = 0; row < alt.lines.length; row++) alt.lines.get(row).resize(terminal.cols, alt.getNullCell());
}

function internalsOf(terminal: Terminal): Internals {
  return (terminal as unknown as { _core: Internals })._core;
}

/** The addon stops at the last row with text, but a program may have erased those below it to a colour. */
function blankRowsOf({ buffer: { active }, rows, cols }: Terminal): string {
  let output = '';
  for (let row = rows - 1; row >= 0; row--) {
    const line = active.getLine(active.baseY + row);
    if (!line || line.translateToString(true)) break;
    const backgrounds = Array.from({ length: cols }, (_, column) => backgroundOf(line.getCell(column)));
    for (const [column, background] of backgrounds.entries()) {
      // Each erases the rest of the row, and the next takes its own part back.
      if (background !== (backgrounds[column - 1] ?? DEFAULT_BACKGROUND))
        output += `${moveTo(row, column)}${CSI}${background}m${CSI}K`;
    }
  }
  return output;
}

function backgroundOf(cell: IBufferCell | undefined): string {
  if (!cell || cell.isBgDefault()) return DEFAULT_BACKGROUND;
  const colour = cell.getBgColor();
  return cell.isBgRGB() ? `48;2;${colour >> 16};${(colour >> 8) & 0xff};${colour & 0xff}` : `48;5;${colour}`;
}

function moveTo(row: number, column: number): string {
  return `${CSI}${Math.max(0, row) + 1};${column + 1}H`;
}

function toSavedCursor({ savedX, savedY, ybase }: BufferInternals): string {
  return moveTo(savedY - ybase, savedX);
}

function toCursor({ buffer: { active }, cols }: Terminal, top: number): string {
  const row = active.cursorY - top;
  if (active.cursorX < cols) return moveTo(row, active.cursorX);
  // Past the last column, where the next character wraps. Only writing the last character gets a cursor there.
  const line = active.getLine(active.baseY + active.cursorY);
  const column = line?.getCell(cols - 1)?.getWidth() === 0 ? cols - 2 : cols - 1;
  return moveTo(row, column) + (line?.getCell(column)?.getChars() || ' ');
}

function modesOf({ modes }: Terminal, { coreService, coreMouseService }: Internals): string {
  const { cursorStyle, cursorBlink } = coreService.decPrivateModes;
  const set = [
    modes.applicationCursorKeysMode && 1,
    modes.reverseWraparoundMode && 45,
    modes.applicationKeypadMode && 66,
    modes.sendFocusMode && 1004,
    modes.bracketedPasteMode && 2004,
    MOUSE_TRACKING[modes.mouseTrackingMode],
    MOUSE_ENCODINGS[coreMouseService.activeEncoding],
  ];
  return [
    ...set.map((mode) => mode && `?${mode}h`),
    modes.insertMode && '4h',
    !modes.wraparoundMode && '?7l',
    // A full reset leaves this one as it was.
    coreService.isCursorHidden ? '?25l' : '?25h',
    cursorStyle && `${CURSOR_STYLES[cursorStyle] - Number(Boolean(cursorBlink))} q`,
  ]
    .map((sequence) => (sequence ? CSI + sequence : ''))
    .join('');
}

/** Curses programs draw their boxes with the line-drawing set, as G0 or G1. */
function charsetsOf({ _charsetService: { glevel, _charsets } }: Internals): string {
  const designations = ['\x1b(0', '\x1b)0'].filter((_, level) => _charsets[level]?.q === '─');
  return designations.join('') + (glevel === 1 ? '\x0e' : '');
}
