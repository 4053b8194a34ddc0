import { INVISIBLE, terminalText } from '@flybridge/protocol';
import { codeOf, messageOf } from '../platform/errors.ts';

/** What an agent has written must not move the cursor, or hide a part of a command. */

/** Text in which the controls, and the characters that draw nothing, are spelt out. */
export function spelt(text: string): string {
  return text.replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Prose without its escape sequences. */
export function plain(text: string): string {
  return terminalText(text).replace(/[\x80-\x9f]/g, '');
}

export function oneLine(text: string, maxCharacters = 200): string {
  const line = text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/\p{Cc}/gu, spelt);
  return line.length > maxCharacters ? `${line.slice(0, maxCharacters - 1)}…` : line;
}

/** A reader that leaves, as `head` does, must not end a command halfway. A result that can't be written is a failure. */
export function outlastReaders(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') return;
    tell(`flybridge: Can't write the result: ${messageOf(error)}`);
    process.exitCode = 1;
  });
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Progress goes to standard error, so that a script gets only the result. */
export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}
