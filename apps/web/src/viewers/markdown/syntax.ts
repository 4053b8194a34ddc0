import { Lexer, Marked, type MarkedToken, Tokenizer, type TokenizerExtension, type Tokens } from 'marked';
import cjkFriendly from 'marked-cjk-friendly';
import { canNeverClose } from './emphasis.ts';
import { BLOCK_OPENING, MATH } from './math-syntax.ts';

/** GitHub's Markdown, as agents write it. */

/** Where a bare address ends although no space follows: at wide punctuation, or where Chinese or Japanese goes on. */
const ADDRESS_END = /[\u3000-\u303f\uff01-\uff65“”‘’«»…—،؛؟]|(?<=[a-z\d])[\u3040-\u9fff\uac00-\ud7af]/i;

/** By the standard, a space ends a link's target, and a backslash in it escapes. Agents write such paths all the same. */
const LOOSE_LINK =
  /^(!?)\[([^[\]\n]{0,500})\]\(((?!https?:)(?=[^()\n]*[ \\])[^()\n"'<>]{1,1000}\.\w+(?:[:#][\dLC:-]+)?)\)/;
/** How OpenAI's models cite a file. */
const CITATION = /^【F:([^†】\n]{1,1000})†L(\d+)(?:-L?(\d+))?】/;

const FILE_LINKS: TokenizerExtension = {
  name: 'fileLink',
  level: 'inline',
  start: (source) => source.indexOf('【F:'),
  tokenizer(source) {
    const [cited, path, first, last] = CITATION.exec(source) ?? [];
    if (cited) {
      const text = ` ${path}:${first}${last ? `-${last}` : ''}`;
      return { type: 'link', raw: cited, href: `${path}:${first}`, text, tokens: [{ type: 'text', raw: text, text }] };
    }
    const [raw, isImage, text = '', href] = LOOSE_LINK.exec(source) ?? [];
    return raw
      ? { type: isImage ? 'image' : 'link', raw, href, text, tokens: this.lexer.inlineTokens(text) }
      : undefined;
  },
};

/** A tokenizer that returns false leaves the text to the one that it overrides. */
const { defaults } = new Marked(cjkFriendly(), {
  gfm: true,
  extensions: [...MATH, FILE_LINKS],
  tokenizer: {
    emStrong: (source, paragraph) =>
      /^[*_]/.test(source) && canNeverClose(paragraph, source.length) ? undefined : false,
    // One tilde is a range or means "about".
    del: (source) => (source.startsWith('~~') ? false : undefined),
    url(source) {
      const whole = Tokenizer.prototype.url.call(this, source);
      const end = whole?.raw.search(ADDRESS_END) ?? -1;
      return end === -1 ? whole : Tokenizer.prototype.url.call(this, source.slice(0, end));
    },
    // A line with only `=` in a formula underlines nothing.
    lheading(source) {
      const heading = Tokenizer.prototype.lheading.call(this, source);
      return heading && BLOCK_OPENING.test(heading.raw) ? undefined : heading;
    },
  },
});

/** Extensions are asked at every token, and most text has nothing for them. */
const NEEDS_EXTENSIONS = /\$|\\[([]|【F:|\]\([^()\n]*[ \\]/;

/** The blocks of some Markdown. `lead` is what a message's part must be read after. */
export function lex(text: string, { lead = '', isDocument = false } = {}): MarkedToken[] {
  // A fence that was opened inside a list is indented, and here there is no list around it.
  const indent = /^ */.exec(lead)?.[0].length ?? 0;
  const source = indent > 0 ? (lead + text).replace(new RegExp(`^ {1,${indent}}`, 'gm'), '') : lead + text;
  const extensions = NEEDS_EXTENSIONS.test(source) ? defaults.extensions : null;
  try {
    return (
      new Lexer({ ...defaults, extensions, breaks: !isDocument }).lex(
        isDocument ? fenceFrontMatter(source) : source,
      ) as MarkedToken[]
    ).filter(({ type }) => type !== 'space' && type !== 'def');
  } catch {
    // Nested too deeply for the lexer's recursion.
    return [{ type: 'code', raw: text, text }];
  }
}

function fenceFrontMatter(source: string): string {
  return source.replace(/^---\n(\w[\w-]*:[\s\S]*?\n)---(?=\n|$)/, '````yaml\n$1````');
}

/** Whether a fence's last line has come. */
export function isClosed({ raw }: Tokens.Code): boolean {
  const [opening = '', ...lines] = raw.trim().split('\n');
  const fence = /^(`+|~+)/.exec(opening)?.[0];
  return fence !== undefined && (lines.at(-1)?.trim().startsWith(fence) ?? false);
}

export type AlertKind = 'note' | 'tip' | 'important' | 'warning' | 'caution';

/** A quote that begins with `[!NOTE]` or the like, and its blocks without that mark. */
export function alertOf({ tokens }: Tokens.Blockquote): { kind: AlertKind; blocks: MarkedToken[] } | undefined {
  const [first, ...others] = tokens as MarkedToken[];
  if (first?.type !== 'paragraph') return undefined;
  const [start, ...rest] = first.tokens as MarkedToken[];
  if (start?.type !== 'text') return undefined;
  const [mark, kind] = /^\[!(note|tip|important|warning|caution)\]\s*/i.exec(start.text) ?? [];
  if (!mark || !kind) return undefined;
  const text = start.text.slice(mark.length);
  const inline = text ? [{ ...start, text }, ...rest] : rest.slice(rest[0]?.type === 'br' ? 1 : 0);
  return {
    kind: kind.toLowerCase() as AlertKind,
    blocks: inline.length > 0 ? [{ ...first, tokens: inline }, ...others] : others,
  };
}
