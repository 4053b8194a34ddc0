import { captureOutput, MAX_OUTPUT_CHARACTERS } from './capture.ts';
import type { Captured } from './line.ts';
import type { Masker } from './masker.ts';
import { PrintedValues } from './printed-values.ts';

/** A line without an end, such as a prompt or a progress bar, is shown once it has stood for this long. */
const UNENDED_MS = 250;

/** Makes lines of one component's standard error, so that no secret escapes its mask by arriving in two pieces. */
export class OutputLines {
  readonly #masker: Masker;
  readonly #onLine: (line: Captured) => void;
  readonly #maxCharacters: number;
  readonly #printed = new PrintedValues();
  #held = '';
  #size = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(masker: Masker, onLine: (line: Captured) => void, maxCharacters = MAX_OUTPUT_CHARACTERS) {
    this.#maxCharacters = maxCharacters;
    this.#masker = masker;
    this.#onLine = onLine;
  }

  push(text: string): void {
    clearTimeout(this.#timer);
    for (const [index, piece] of text.split('\n').entries()) {
      if (index > 0) this.flush();
      // More than is kept, so that a secret which lies across the cut is still seen whole.
      this.#held += piece.slice(0, 2 * this.#maxCharacters - this.#held.length);
      this.#size += piece.length;
    }
    if (this.#size > 0)
      this.#timer = setTimeout(() => this.#masker.endsInPartOfSecret(this.#held) || this.flush(), UNENDED_MS).unref();
  }

  flush(): void {
    clearTimeout(this.#timer);
    if (this.#held.trim())
      this.#onLine(captureOutput(this.#held, this.#masker, this.#size, this.#printed, this.#maxCharacters));
    [this.#held, this.#size] = ['', 0];
  }
}
