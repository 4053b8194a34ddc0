/** The words of a prompt that complete: a `/command` at its start, and an `@path` anywhere. */

export interface Trigger {
  kind: 'command' | 'file';
  query: string;
  /** The stretch of the text that a completion replaces. */
  start: number;
  end: number;
}

/** No path is longer, and a pasted megabyte need not be searched on each key. */
const LONGEST_WORD = 200;

/** Chinese and Japanese put no space around a mention, so their letters and punctuation may end one. */
const UNSPACED = '\\u2e80-\\u9fff\\uac00-\\ud7af';
const WIDE_PUNCTUATION = '、。，；：！？（）「」『』【】《》“”،؛؟«»';
/** The sign, unless it stands in an address, a path or code. An input method may type it full-width. */
const AT = '(?<![\\w.+/@\\\\`=:\\u00c0-\\u052f])[@＠]';
const TYPED_MENTION = new RegExp(`${AT}([^\\s"${WIDE_PUNCTUATION}]*)$`);
const REST_OF_WORD = new RegExp(`^[^\\s${UNSPACED}${WIDE_PUNCTUATION}]*`);
const MENTION = new RegExp(`${AT}(?:"((?:[^"\\\\\\n]|\\\\["\\\\]){1,1000})"|(?=(\\S{1,1000})))`, 'g');
/** What is quoted, from a log or a forge, must not attach a file. */
const CODE_BLOCK = /^(`{3,})[^`\n]*\n[\s\S]*?^\1$/gm;
/** Where a path may end although no space follows: at punctuation, after its extension, or after its last ASCII letter. */
const EARLY_ENDS = [`^[^${WIDE_PUNCTUATION}]+`, `^.*?\\.\\w+(?=[${UNSPACED}])`, `^[!-~]+(?=[${UNSPACED}][^./]*$)`].map(
  (source) => new RegExp(source),
);

export function triggerAt(text: string, caret: number): Trigger | undefined {
  const from = Math.max(0, caret - LONGEST_WORD);
  const before = text.slice(from, caret);
  const end = caret + (REST_OF_WORD.exec(text.slice(caret, caret + LONGEST_WORD))?.[0].length ?? 0);
  if (from === 0 && /^\/[^\s/]*$/.test(before)) return { kind: 'command', query: before.slice(1), start: 0, end };
  const query = TYPED_MENTION.exec(before)?.[1];
  return query === undefined ? undefined : { kind: 'file', query, start: caret - query.length - 1, end };
}

/** A package's scope is written like a mention. After one of these words, in the same clause, it is the likelier. */
const ABOUT_PACKAGES = /\b(?:(?:un|re)?install|npm|npx|pnpm|yarn|bunx?)\s[^\n.,;:!?]*$/i;

/** Whether the word is probably no path, so that a file is put in its place only if the user picks one. */
export function namesPackage(text: string, { kind, start }: Trigger): boolean {
  return kind === 'file' && ABOUT_PACKAGES.test(text.slice(Math.max(0, start - LONGEST_WORD), start));
}

export function mentionOf(path: string): string {
  return /[\s"]/.test(path) ? `@${JSON.stringify(path)}` : `@${path}`;
}

/** Every path that the text may name. Punctuation after one may or may not be part of it, so the bridge gets both. */
export function mentionsIn(text: string): string[] {
  const paths = [...text.replace(CODE_BLOCK, '').matchAll(MENTION)].flatMap(([, quoted, bare = '']) => {
    if (quoted) return [quoted.replace(/\\(.)/g, '$1')];
    const readings = [bare, ...EARLY_ENDS.map((end) => end.exec(bare)?.[0] ?? '')];
    return readings.flatMap((path) => [path, path.replace(/[.,;:!?)"']+$/, '')]);
  });
  return [...new Set(paths)].filter(Boolean).slice(0, 200);
}
