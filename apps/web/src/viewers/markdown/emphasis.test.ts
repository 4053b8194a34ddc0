import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canNeverClose } from './emphasis.ts';
import { lex } from './syntax.ts';

test.each(['f(*args, **kw) ', 'f(*args) * 2 '])(
  'the lexer is spared the search for each star of a long run of %j',
  (piece) => {
    const paragraph = `${piece.repeat(2_000)}and *this*`;
    const searched = [...paragraph.matchAll(/\*(?=\w)|\*(?=\*)/g)].filter(
      ({ index }) => !canNeverClose(paragraph, paragraph.length - index),
    );
    expect(searched.map(({ index }) => paragraph.slice(index))).toEqual(['*this*']);
  },
);

test('a long paragraph has the emphasis that its words have in a short one', () => {
  const word = fc.constantFrom(
    '*a',
    'a*',
    '**b',
    'b**',
    '***',
    '_c',
    'c_',
    'd_e',
    'f(*g,',
    '(',
    ')',
    ' ',
    ' ',
    '中',
    '`*`',
    '*',
  );
  const marked = (text) =>
    lex(text)[0]
      .tokens.filter(({ type }) => type !== 'text')
      .map(({ type, raw }) => [type, raw]);
  fc.assert(
    fc.property(fc.array(word, { maxLength: 14 }), (words) => {
      expect(marked(`${'filler '.repeat(300)}${words.join('')}`)).toEqual(marked(`filler ${words.join('')}`));
    }),
    { numRuns: 2_000 },
  );
});

test('and for a long list of globs', () => {
  const paragraph = '*.ts '.repeat(2_000);
  expect(canNeverClose(paragraph, paragraph.length)).toBe(true);
});
