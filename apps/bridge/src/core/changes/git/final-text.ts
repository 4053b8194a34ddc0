import { terminalText } from '@flybridge/protocol';

// biome-ignore lint/suspicious/noControlCharactersInRegex: this is what it looks for
const CURSOR_UP = /\x1b\[(\d*)A/;

/** What a command's output ends up as. Of lines that were redrawn, as lint-staged's list of tasks is, only the last state is kept. */
export function finalText(output: string): string {
  const lines: string[] = [];
  // The pieces alternate between text and a number of lines to go up.
  for (const [at, piece] of output.split(CURSOR_UP).entries()) {
    if (at % 2 === 0) lines.push(...piece.split('\n'));
    else lines.splice(-(Number(piece) || 1) - 1);
  }
  return terminalText(lines.join('\n')).replace(/ +$/gm, '').trim();
}
