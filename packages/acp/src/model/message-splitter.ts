/** A part ends at the first block boundary past this: about two screens, which is cheap to lex again on each frame. */
const PART_CHARACTERS = 4_000;
/** Past this a part ends at a line's end even inside a block, such as a long fence or table. */
const BLOCK_CHARACTERS = 16_000;
/** Past this a part ends in mid-line. */
const LINE_CHARACTERS = 32_000;
/** Fence openings and table heads are short. Keeping no more of a line than this bounds the splitter's memory. */
const KEPT_OF_A_LINE = 2_000;

const FENCE_OPENING = /^((?:\s|[-*+] |\d+[.)] )*)(`{3,}(?=[^`]*$)|~{3,})(.*)/s;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[\s|:-]+$/s;

export interface Piece {
  text: string;
  /** Set when this piece begins a new part. */
  starts?: { lead?: string };
}

/**
 * Cuts a stream of Markdown into parts that can each be rendered alone. It looks one character ahead and never holds
 * text back, so where the cuts fall doesn't depend on how the stream was chunked.
 */
export class MessageSplitter {
  #size = 0;
  #line = '';
  #previousLine = '';
  #fence: { marker: string; opening: string } | undefined;
  #tableHead: string | undefined;

  push(text: string): Piece[] {
    const pieces: Piece[] = [];
    let piece: Piece = { text: '' };
    let position = 0;
    while (position < text.length) {
      if (this.#endsBefore(text.charAt(position))) {
        if (piece.text) pieces.push(piece);
        piece = { text: '', starts: { lead: this.#fence?.opening ?? this.#tableHead } };
        this.#size = 0;
      }
      const lineEnd = text.indexOf('\n', position) + 1 || text.length;
      const taken = text.slice(position, Math.min(lineEnd, position + Math.max(1, LINE_CHARACTERS - this.#size)));
      piece.text += taken;
      position += taken.length;
      this.#read(taken);
    }
    if (piece.text) pieces.push(piece);
    return pieces;
  }

  #endsBefore(next: string): boolean {
    if (this.#size < PART_CHARACTERS) return false;
    if (this.#size >= LINE_CHARACTERS) return !/[\udc00-\udfff]/.test(next);
    if (this.#line !== '') return false;
    // A line that may close the fence stays with the code before it.
    if (this.#fence) return this.#size >= BLOCK_CHARACTERS && next !== this.#fence.marker[0];
    // An indented or numbered line may go on with a list.
    return this.#size >= BLOCK_CHARACTERS || (this.#previousLine.trim() === '' && !/[\s\d]/.test(next));
  }

  #read(text: string): void {
    this.#size += text.length;
    this.#line += text.slice(0, KEPT_OF_A_LINE - this.#line.length);
    if (!text.endsWith('\n')) return;
    const line = this.#line.trimEnd();
    if (this.#fence) {
      const { marker } = this.#fence;
      const rest = line.trimStart();
      if (rest.startsWith(marker) && rest === marker.charAt(0).repeat(rest.length)) this.#fence = undefined;
    } else if (line === '') {
      this.#tableHead = undefined;
    } else {
      this.#openBlock(line);
    }
    this.#previousLine = line;
    this.#line = '';
  }

  #openBlock(line: string): void {
    const [, indent, marker, info] = FENCE_OPENING.exec(line) ?? [];
    if (marker) {
      this.#fence = { marker, opening: `${' '.repeat(indent?.length ?? 0)}${marker}${info}\n` };
      this.#tableHead = undefined;
    } else if (this.#tableHead === undefined && this.#previousLine.includes('|') && TABLE_RULE.test(line)) {
      this.#tableHead = `${this.#previousLine}\n${line}\n`;
    }
  }
}
