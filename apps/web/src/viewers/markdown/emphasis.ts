/**
 * The lexer looks for each `*`'s partner up to the end of its paragraph, so text such as `f(*args, **kw)` over and over takes
 * quadratic time. This tells, after one pass over a paragraph, which openers can have no partner.
 */

/** Up to this length the lexer is quick enough by itself. */
const LONG_CHARACTERS = 2_000;

/** Before an opener stands a space or punctuation, and after it a letter or a digit. */
const BEFORE_OPENER = /[\s!-)+-/:-@[-^`{-}]/;
const AFTER_OPENER = /[a-z\d]/i;

let last: { paragraph: string; hopeless: Set<number> } | undefined;

/** `rest` is the length of the paragraph from the delimiter on. */
export function canNeverClose(paragraph: string, rest: number): boolean {
  if (paragraph.length <= LONG_CHARACTERS) return false;
  if (last?.paragraph !== paragraph)
    last = { paragraph, hopeless: new Set([/\*+/g, /_+/g].flatMap((runs) => hopelessIn(paragraph, runs))) };
  return last.hopeless.has(paragraph.length - rest);
}

/** Any run that is not surely an opener, and follows no space, counts as a closer, so no emphasis that the lexer would find is ruled out. */
function hopelessIn(paragraph: string, runs: RegExp): number[] {
  const hopeless: number[] = [];
  /** The most delimiters that the text further on can close. */
  let closable = 0;
  for (const { 0: run, index } of [...paragraph.matchAll(runs)].reverse()) {
    const end = index + run.length;
    const opens = BEFORE_OPENER.test(paragraph[index - 1] ?? ' ') && AFTER_OPENER.test(paragraph[end] ?? '');
    for (let at = index; end - at > closable; at++) hopeless.push(at);
    if (opens) closable = Math.max(0, closable - run.length);
    else if (!/\s/.test(paragraph[index - 1] ?? ' ')) closable += run.length;
  }
  return hopeless;
}
