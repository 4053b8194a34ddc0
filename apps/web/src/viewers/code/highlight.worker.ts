import { createHighlighterCoreSync, type ThemeRegistration } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import type { HighlightJob, Span } from './highlight.ts';
import { grammarFor } from './languages.ts';

/** Minified code has long lines, on which a grammar can take minutes. */
const MAX_LINE_CHARACTERS = 1_000;
/**
 * A grammar's patterns are compiled within its first lines, which takes seconds on a slow device. Past the limit, the
 * rest of a line gets the colour of its last token.
 */
const MAX_LINE_MS = 10_000;
const PLAIN = 'inherit';

const SCOPES: Record<string, string[]> = {
  'var(--code-keyword)': ['keyword', 'storage', 'markup.heading'],
  'var(--code-string)': ['string', 'markup.inserted', 'markup.inline.raw'],
  'var(--code-constant)': ['constant', 'variable.language', 'entity.other.attribute-name'],
  'var(--code-function)': [
    'entity.name.function',
    'support.function',
    'entity.name.tag',
    'support.type.property-name',
    'meta.diff',
  ],
  'var(--code-type)': ['entity.name.type', 'entity.name.class', 'support.type', 'support.class'],
  'var(--code-comment)': ['comment'],
  'var(--danger)': ['markup.deleted'],
  [PLAIN]: ['keyword.operator', 'meta.template.expression', 'string.unquoted.argument'],
};

const theme: ThemeRegistration = {
  name: 'tokens',
  fg: PLAIN,
  bg: 'transparent',
  settings: Object.entries(SCOPES).map(([foreground, scope]) => ({ scope, settings: { foreground } })),
};

const highlighter = createHighlighterCoreSync({
  themes: [theme],
  langs: [],
  engine: createJavaScriptRegexEngine({ forgiving: true }),
});

async function highlight({ code, language }: HighlightJob): Promise<Span[]> {
  const grammar = grammarFor(language);
  if (!grammar) return [];
  if (!highlighter.getLoadedLanguages().includes(grammar.name)) await highlighter.loadLanguage(grammar.load());
  const lines = highlighter.codeToTokensBase(code, {
    lang: grammar.name,
    theme: 'tokens',
    tokenizeMaxLineLength: MAX_LINE_CHARACTERS,
    tokenizeTimeLimit: MAX_LINE_MS,
  });
  return lines
    .flat()
    .flatMap(({ offset, content, color }) =>
      color && color !== PLAIN ? { start: offset, end: offset + content.length, color } : [],
    );
}

self.onmessage = async ({ data }: MessageEvent<HighlightJob>) => {
  // Code that can't be highlighted stays plain.
  self.postMessage(await highlight(data).catch(() => []));
};
