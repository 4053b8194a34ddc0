import type { ShellDisplay } from '@flybridge/protocol';
import type { Terminal } from '@xterm/headless';

const OSC = { indexed: 4, foreground: 10, background: 11, cursor: 12 };
/** The OSC that takes a setting back is its own plus this. */
const RESET = 100;
const INDEXED_COLOURS = 256;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

type Channels = number[];

/** A headless xterm has no colours. This answers for them, and remembers those that programs have set. */
export class Palette {
  /** The theme of the page that was used last. */
  theme: ShellDisplay['colours'];
  /** By the start of the OSC that names them: `11`, or `4;200`. */
  readonly #set = new Map<string, Channels>();
  readonly #answer: (text: string) => void;

  constructor({ parser }: Terminal, theme: ShellDisplay['colours'], answer: (text: string) => void) {
    this.theme = theme;
    this.#answer = answer;
    const on = (osc: number, handle: (fields: string[]) => void): void =>
      void parser.registerOscHandler(osc, (data) => {
        handle(data.split(';'));
        return true;
      });

    on(OSC.indexed, (fields) => {
      for (let at = 0; at + 1 < fields.length; at += 2) {
        const index = /^\d+$/.test(fields[at] ?? '') ? Number(fields[at]) : INDEXED_COLOURS;
        if (index < INDEXED_COLOURS) this.#take(`${OSC.indexed};${index}`, fields[at + 1], this.#indexed(index));
      }
    });
    on(RESET + OSC.indexed, (fields) => {
      const indexes = fields[0] ? fields : Array(INDEXED_COLOURS).keys();
      for (const index of indexes) this.#set.delete(`${OSC.indexed};${index}`);
    });
    for (const first of [OSC.foreground, OSC.background, OSC.cursor]) {
      // Further fields are for the colours that follow.
      on(first, (fields) => {
        for (let osc = first; osc <= OSC.cursor; osc++) {
          const themed = osc === OSC.background ? this.theme.background : this.theme.foreground;
          this.#take(String(osc), fields[osc - first], parseColour(themed));
        }
      });
      on(RESET + first, () => this.#set.delete(String(first)));
    }
  }

  /** Output that gives any terminal the colours that programs have set here, and no others. */
  snapshot(): string {
    const resets = Object.values(OSC).map((osc) => `\x1b]${RESET + osc}\x07`);
    return [...resets, ...[...this.#set].map(([name, channels]) => describe(name, channels))].join('');
  }

  #take(name: string, field: string | undefined, themed: Channels | undefined): void {
    const channels = field === '?' ? (this.#set.get(name) ?? themed) : parseColour(field ?? '');
    if (!channels) return;
    if (field === '?') this.#answer(describe(name, channels));
    else this.#set.set(name, channels);
  }

  /** The theme's 16, then xterm's cube of 6 × 6 × 6 and its 24 greys. */
  #indexed(index: number): Channels | undefined {
    if (index < 16) return parseColour(this.theme.ansi[index] ?? '');
    if (index >= 232) return Array(3).fill(8 + 10 * (index - 232));
    return [36, 6, 1].map((step) => CUBE_LEVELS[Math.floor((index - 16) / step) % 6] ?? 0);
  }
}

/** `#rrggbb`, or `rgb:r/g/b` with one to four digits a channel. */
function parseColour(text: string): Channels | undefined {
  const match = /^#(\w\w)(\w\w)(\w\w)$/.exec(text) ?? /^rgb:(\w{1,4})\/(\w{1,4})\/(\w{1,4})$/.exec(text);
  const channels = match
    ?.slice(1)
    .map((digits) => Math.round((Number(`0x${digits}`) * 255) / (16 ** digits.length - 1)));
  return channels?.some(Number.isNaN) ? undefined : channels;
}

function describe(name: string, channels: Channels): string {
  const digits = channels.map((channel) => channel.toString(16).padStart(2, '0').repeat(2));
  return `\x1b]${name};rgb:${digits.join('/')}\x1b\\`;
}
