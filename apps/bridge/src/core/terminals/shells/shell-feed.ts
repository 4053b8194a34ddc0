import { encodeShellEvent, encodeTerminalFrame, SHELL_SCROLLBACK_LINES, type ShellEvent } from '@flybridge/protocol';
import type { Screen } from './screen.ts';

/** What a page parses in well under 100 ms, so that it shows the effect of Ctrl+C at once. */
export const MAX_UNDRAWN_BYTES = 256 * 1024;
/** Scrolling costs a page more than parsing, and more lines than this would only push each other out of the history. */
const MAX_UNDRAWN_LINES = SHELL_SCROLLBACK_LINES;
const LINE_FEED = 0x0a;
/** The history is costly to write out, and a flood would replace it at once. It waits for a spell with little output. */
const CALM = { ms: 300, bytes: 32 * 1024 };

/**
 * Sends one page one shell: a snapshot, and then the stream. A page that falls behind is sent nothing until it has drawn
 * what it has, and then a new snapshot. So nothing is buffered for it, and it slows neither the shell nor another page.
 */
export class ShellFeed {
  readonly #screen: Pick<Screen, 'snapshot'>;
  readonly #stream: number;
  readonly #send: (frame: Uint8Array) => void;
  #sent = 0;
  #drawn = 0;
  /** The frames with line feeds that the page has not drawn yet, and how many they have in all. */
  readonly #scrolling: { end: number; lines: number }[] = [];
  #undrawnLines = 0;
  /** A snapshot may be larger than the limit, and must not itself put a page behind. */
  #snapshotEnd = 0;
  /** What the page is sent once it has drawn all that it has. */
  #owed: 'screen' | 'history' | undefined;
  #calm: NodeJS.Timeout | undefined;

  constructor(screen: Pick<Screen, 'snapshot'>, stream: number, send: (frame: Uint8Array) => void) {
    this.#screen = screen;
    this.#stream = stream;
    this.#send = send;
    this.#restore({ history: true });
  }

  take(event: ShellEvent): void {
    if (this.#owed === 'screen') return;
    const lines = event.type === 'output' ? linesIn(event.bytes) : 0;
    const undrawnBytes = this.#sent - Math.max(this.#drawn, this.#snapshotEnd);
    if (undrawnBytes < MAX_UNDRAWN_BYTES && this.#undrawnLines + lines <= MAX_UNDRAWN_LINES) {
      this.#put(event);
      this.#undrawnLines += lines;
      if (lines > 0) this.#scrolling.push({ end: this.#sent, lines });
    } else {
      this.#owed = 'screen';
      clearTimeout(this.#calm);
      this.#catchUp();
    }
  }

  drawn(offset: number): void {
    this.#drawn = Math.max(this.#drawn, Math.min(offset, this.#sent));
    while (this.#scrolling[0] && this.#scrolling[0].end <= this.#drawn)
      this.#undrawnLines -= this.#scrolling.shift()?.lines ?? 0;
    this.#catchUp();
  }

  close(): void {
    clearTimeout(this.#calm);
    this.#owed = undefined;
  }

  #catchUp(): void {
    if (this.#owed === 'screen' && this.#drawn === this.#sent) this.#restore({ history: false });
    // Over a slow link something is always on its way, so this waits only for the last snapshot.
    else if (this.#owed === 'history' && this.#drawn >= this.#snapshotEnd) this.#restore({ history: true });
  }

  #restore({ history }: { history: boolean }): void {
    this.#owed = undefined;
    this.#put(this.#screen.snapshot({ history }));
    this.#snapshotEnd = this.#sent;
    if (!history) this.#awaitCalm();
  }

  #awaitCalm(): void {
    const before = this.#sent;
    this.#calm = setTimeout(() => {
      if (this.#sent - before > CALM.bytes) return this.#awaitCalm();
      this.#owed = 'history';
      this.#catchUp();
    }, CALM.ms);
  }

  #put(event: ShellEvent): void {
    const bytes = encodeShellEvent(event);
    this.#send(encodeTerminalFrame({ stream: this.#stream, offset: this.#sent, bytes }));
    this.#sent += bytes.length;
  }
}

function linesIn(bytes: Uint8Array): number {
  let lines = 0;
  for (const byte of bytes) if (byte === LINE_FEED) lines++;
  return lines;
}
