export interface Screen {
  /** `onDrawn` is called once the output has been parsed. */
  write(output: Uint8Array | string, onDrawn?: () => void): void;
  /** Says that output is missing at this point, because it is no longer kept. */
  skipped(): void;
}

/** Writes a terminal's output to a screen, from its start and until `signal` aborts. */
export type OutputSource = (screen: Screen, signal: AbortSignal) => void;

/** Output that an agent reports as text, whole each time. */
export function textSource(text: string): OutputSource {
  // Some agents pad each line to their own terminal's width.
  return (screen) =>
    screen.write(
      text
        .split('\n')
        .map((line) => line.trimEnd())
        .join('\n'),
    );
}

/** With a diff and an answer, this many fit a laptop's screen. A terminal that is typed into needs more. */
export const TERMINAL_ROWS = 10;
export const INTERACTIVE_ROWS = 16;

/** Where an interactive terminal's keys and its size go. */
export interface TerminalInput {
  type(data: string): void;
  resize(columns: number, rows: number): void;
  /** Asked when the terminal appears. By default it does. */
  takesFocus?(): boolean;
}
