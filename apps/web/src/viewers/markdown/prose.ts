/** What can be read from plain text: the places that it names, and its direction. */

export interface Place {
  start: number;
  text: string;
  /** For a local server. Without it, the text may be a file's path. */
  href?: string;
}

/** Most text has no extension and no port, and is passed over at once. */
const MAY_HAVE_PLACES = /\.[a-z]|:\d/i;
const WORD =
  /(?:file:\/\/|\b[a-z]:(?=\\))?[\p{L}\p{M}\p{N}_@~./\\%+-]+(?:[:：#]L?\d+(?:[:C]\d+)?(?:[-–]L?\d+)?(?:\/[\w./?=&%-]*)?|\(\d+, ?\d+\))?/giu;
/** Words that run into a path without a space: Chinese, Japanese, and the prefixes of Hebrew and Arabic. */
const WORDS_BEFORE =
  /^[^/\\]*(?:[\u0590-\u06ff]-?|[\u3040-\u9fff\uac00-\ud7af])(?=\w[^\u3040-\u9fff]*\.[a-z]|\.\/|localhost)/i;
const SERVER = /^(?:localhost|127\.0\.0\.1):\d{2,5}(?:\/[\w./?=&%-]*(?<![.?]))?/;
const PATH = /^.*\.[a-z]\w*((?:[:：#]L?\d+(?:[:C]\d+)?(?:[-–]L?\d+)?|\(\d+, ?\d+\))?)/i;
/** Longer than any path that is written in a sentence. */
const MAX_WORD_CHARACTERS = 400;

/** Local servers, and file names that have a line or a folder. A name alone, such as Node.js, is only a word. */
export function placesIn(text: string): Place[] {
  if (!MAY_HAVE_PLACES.test(text)) return [];
  const places: Place[] = [];
  for (const { 0: whole, index } of text.matchAll(WORD)) {
    if (whole.length > MAX_WORD_CHARACTERS || !MAY_HAVE_PLACES.test(whole)) continue;
    const word = whole.replace(WORDS_BEFORE, '');
    const start = index + whole.length - word.length;
    const server = SERVER.exec(word)?.[0];
    const [path, position] = PATH.exec(word) ?? [];
    if (server) places.push({ start, text: server, href: `http://${server}` });
    else if (path && (position || /[/\\]/.test(path))) places.push({ start, text: path });
  }
  return places;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Code, formulas, links' targets, an alert's mark and a task's box are Latin in any language. */
const NOT_PROSE = /```[\s\S]*?```|`[^`]*`|\$[^$\n]*\$|\]\([^)]*\)|https?:\S+|\[(?:!\w+|x)\]/gi;

/**
 * The direction of a block of Markdown. `dir="auto"` goes by the first letter alone, and a Hebrew sentence about code often
 * begins with a Latin name. So most of the words count too.
 */
export function directionOf(source: string): 'ltr' | 'rtl' {
  if (!RIGHT_TO_LEFT.test(source)) return 'ltr';
  const words = source.replace(NOT_PROSE, ' ').match(/\p{L}[\p{L}\p{M}\w./-]*/gu) ?? [];
  const share = words.filter((word) => RIGHT_TO_LEFT.test(word)).length / words.length;
  return share >= (RIGHT_TO_LEFT.test(words[0] ?? '') ? 0.25 : 0.5) ? 'rtl' : 'ltr';
}
