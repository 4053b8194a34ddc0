import type { TokenizerExtension } from 'marked';

/** Tells formulas from prices, shell variables and escaped brackets. */

export interface MathToken {
  type: 'math' | 'mathBlock';
  raw: string;
  tex: string;
  display: boolean;
  /** Its end has not come yet. */
  isOpen?: boolean;
}

/** A formula that has lines of its own. Like TeX's, it has no blank line, so no cut between a message's parts falls in it. */
const BLOCK = /^ {0,3}(?:\$\$((?:(?!\$\$|\n\s*\n)[\s\S])+)\$\$|\\\[((?:(?!\\\]|\n\s*\n)[\s\S])+)\\\])[ \t]*(?:\n|$)/;
const OPEN_BLOCK = /^ {0,3}(?:\$\$|\\\[)[ \t]*\n((?:(?!\$\$|\\\]|\n\s*\n)[\s\S])*)$/;
export const BLOCK_OPENING = /\n {0,3}(?:\$\$|\\\[)/;

/** The bounds keep a text of many openings from being read to its end for each. */
const DOLLARS = /^\$(?![\s$])((?:\\.|[^\\$`\n]){1,500})(?<!\s)\$(?![\w${])/;
const DOUBLE_DOLLARS = /^\$\$((?:\\[\s\S]|[^\\$`]){1,2000})\$\$(?![\w$])/;
const PARENTHESES = /^\\\(([^`]{1,1000}?)\\\)/;
const BRACKETS = /^\\\[([^`]{1,2000}?)\\\]/;

const HAS_NOTATION = /[\\^=+<>]|\w_[\w{]/;
/** No formula ends in these, but the text before a second price or variable does: `$5-$10`, `$HOME/$USER`. */
const ENDS_BETWEEN = /(?<![\\^_])[-–—~/,.:;([=*_"+]$/;
/** Words or sentences, outside any `\text{…}`. */
const IS_PROSE =
  /^[^\\]*[\u0400-\u06ff\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]|^[^\\^_=]*\b[a-z]{3,} [a-z]{2,}\b|^\d[^\\^_=]* [a-z]{2,} /i;

function inlineMath(source: string, before: string): MathToken | undefined {
  const token = ([raw, tex = '']: RegExpExecArray, display = false): MathToken => ({ type: 'math', raw, tex, display });
  if (source.startsWith('\\')) {
    const [round, square] = [PARENTHESES.exec(source), BRACKETS.exec(source)];
    if (round && !IS_PROSE.test(round[1] ?? '')) return token(round);
    // Markdown escapes brackets in the same way: \[1\].
    return square && HAS_NOTATION.test(square[1] ?? '') ? token(square, true) : undefined;
  }
  if (/[a-z\d$]$/i.test(before)) return undefined;
  const double = DOUBLE_DOLLARS.exec(source);
  const found = double ?? DOLLARS.exec(source);
  const tex = found?.[1] ?? '';
  if (!found || ENDS_BETWEEN.test(tex) || IS_PROSE.test(tex)) return undefined;
  // `$(one)$(two)` is a shell's, and in `$$ or $$` the signs are meant themselves.
  if (tex.startsWith('(') && source[found[0].length] === '(') return undefined;
  return double && /^\s/.test(tex) && !HAS_NOTATION.test(tex) ? undefined : token(found, double !== null);
}

function blockMath(source: string): MathToken | undefined {
  const [raw, dollars, brackets] = BLOCK.exec(source) ?? [];
  const tex = dollars ?? brackets;
  if (raw && tex && (dollars || /^\s/.test(tex) || HAS_NOTATION.test(tex)))
    return { type: 'mathBlock', raw, tex: tex.trim(), display: true };
  const open = OPEN_BLOCK.exec(source);
  return open ? { type: 'mathBlock', raw: open[0], tex: open[1] ?? '', display: true, isOpen: true } : undefined;
}

export const MATH: TokenizerExtension[] = [
  {
    name: 'mathBlock',
    level: 'block',
    start(source) {
      const paragraph = source.slice(0, (source.indexOf('\n\n') + 1 || source.length + 1) - 1);
      const at = paragraph.search(BLOCK_OPENING);
      return at !== -1 && blockMath(source.slice(at + 1)) ? at + 1 : undefined;
    },
    tokenizer: blockMath,
  },
  {
    name: 'math',
    level: 'inline',
    // Text always stops at a backslash.
    start: (source) => source.indexOf('$'),
    tokenizer: (source, earlier) =>
      /^(?:\$|\\[([])/.test(source) ? inlineMath(source, earlier.at(-1)?.raw.slice(-1) ?? '') : undefined,
  },
];
