import { join, split } from 'shlex';

/** Arguments as one line, quoted as in a shell. A backslash is only itself, so that Windows paths can be typed as they are. */

/** Stands in for a backslash while the line is split or joined. It is a noncharacter, so no text has it. */
const BACKSLASH = '\uffff';
/** A text area turns a carriage return into a line feed, so it is shown as its symbol. */
const CARRIAGE_RETURN = '␍';

export function joinWords(words: readonly string[]): string {
  return join([...words]).replaceAll('\r', CARRIAGE_RETURN);
}

/** Undefined while a quote is open. */
export function splitWords(line: string): string[] | undefined {
  try {
    return split(line.replaceAll('\\', BACKSLASH)).map((word) =>
      word.replaceAll(BACKSLASH, '\\').replaceAll(CARRIAGE_RETURN, '\r'),
    );
  } catch {
    return undefined;
  }
}
