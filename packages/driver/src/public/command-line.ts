/** A value for `--agent` that the bridge splits into exactly these words. */
export function commandLine(words: readonly string[]): string {
  // On Windows the bridge doubles each backslash before it splits, which only double quotes undo.
  const [quote, other] = process.platform === 'win32' ? ['"', "'"] : ["'", '"'];
  const quoteInQuotes = `${quote}${other}${quote}${other}${quote}`;
  return words.map((word) => `${quote}${word.replaceAll(quote, quoteInQuotes)}${quote}`).join(' ');
}
