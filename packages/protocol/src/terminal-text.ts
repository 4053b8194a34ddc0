/** ECMA-48 sequences: control strings (OSC, DCS and their kin), CSI, and the short ones. The last may be cut off. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const ESCAPE = /\x1b(?:[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|\[[0-?]*[ -/]*(?:[@-~]|$)|[ -/]*(?:[0-~]|$))/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const ERASE_LINE = /\x1b\[[02]?K/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const OTHER_CONTROLS = /[\x00-\x07\x0b\x0c\x0e-\x1f\x7f]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const TO_FIRST_COLUMN = /\x1b\[[01]?G/g;
/** Stands for "erase the rest of the line" once the escapes are gone. It is a noncharacter, so no text has it. */
const ERASE = '\uffff';
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const REWRITES = /[\r\x08\uffff]/;

/** Clears a terminal and its history. */
export const TERMINAL_RESET = '\x1bc';

/** A terminal's output as the text that a reader would see: no colours, and a progress line in its last state. */
export function terminalText(output: string): string {
  const text = output
    .replace(TO_FIRST_COLUMN, '\r')
    .replace(ERASE_LINE, (sequence) => (sequence.includes('2') ? `\r${ERASE}` : ERASE))
    .replace(ESCAPE, '')
    .replace(OTHER_CONTROLS, '')
    .replaceAll('\r\n', '\n');
  if (!REWRITES.test(text)) return text;
  return text
    .split('\n')
    .map((line) => (REWRITES.test(line) ? rewriteLine(line) : line))
    .join('\n');
}

function rewriteLine(line: string): string {
  const cells: string[] = [];
  let column = 0;
  for (const character of line) {
    if (character === '\r') column = 0;
    else if (character === '\b') column = Math.max(0, column - 1);
    else if (character === ERASE) cells.length = column;
    else cells[column++] = character;
  }
  return cells.join('');
}

/** A tool's text without the Markdown fence that some agents put around all of it. */
export function unfenced(text: string): string {
  const opening = /^(`{3,})[^`\n]*\n/.exec(text);
  const fence = `\n${opening?.[1]}`;
  const end = text.trimEnd().length - fence.length;
  return opening && text.indexOf(fence) === end ? text.slice(opening[0].length, end) : text;
}
