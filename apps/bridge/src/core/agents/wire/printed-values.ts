import { MASK } from '@flybridge/protocol';
import { URL_PASSWORD } from '../../../platform/secrets.ts';

/** Up to the bracket that opens the values. The name is quoted as in JSON, as in JSON within a string, or not at all. */
const HOLDER = /\b(?:env|headers)\\?["']?\s*:\s*(?=[[{])/g;

/** A bracket, a string in each kind of quotes, which may lack its end, or a bare word. The group is set after a key. */
const TOKEN = /[[\]{}]|(?:\\"(?:(?!\\").)*(?:\\")?|"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|[^\s,:[\]{}"'\\]+)(\s*:)?/g;

/**
 * Masks the values under `env` and `headers`, and the passwords of URLs, in what one program prints. That may be JSON
 * amid other text, cut short or indented over many lines, or an object as `console.log` shows it, so nothing is parsed.
 */
export class PrintedValues {
  /** How many brackets of a holder are open. */
  #depth = 0;
  #afterName = false;

  mask(line: string): string {
    // Only an indented line goes on with a holder, so one that is never closed does not hide the rest of the log.
    if (!/^\s/.test(line)) this.#depth = 0;
    let [masked, at] = ['', 0];
    for (;;) {
      const pattern = this.#depth > 0 ? TOKEN : HOLDER;
      pattern.lastIndex = at;
      const found = pattern.exec(line);
      if (!found) return (masked + line.slice(at)).replace(URL_PASSWORD, `$1$2:${MASK}`);
      if (pattern === HOLDER) {
        masked += line.slice(at, pattern.lastIndex + 1);
        at = pattern.lastIndex + 1;
        this.#depth = 1;
      } else {
        masked += line.slice(at, found.index) + this.#shown(found);
        at = pattern.lastIndex;
      }
    }
  }

  #shown([token, colon]: RegExpExecArray): string {
    const isName = this.#afterName;
    this.#afterName = this.#depth > 1 && /^\W*name\W*:$/.test(token);
    if (token === '[' || token === '{') this.#depth++;
    else if (token === ']' || token === '}') this.#depth--;
    else if (!colon && !isName) {
      const quote = /^\\?["']/.exec(token)?.[0] ?? '';
      return quote + MASK + quote;
    }
    return token;
  }
}
