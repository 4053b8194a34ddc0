import { Lexer } from 'marked';
import { expect, test } from 'vitest';
import { planParts } from './plan-parts.ts';

const sources = (text) => planParts(Lexer.lex(text).filter(({ type }) => type !== 'space')).map(({ source }) => source);

test('each item of a list is a part, with its own number and what is nested in it', () => {
  expect(sources('# Fix\n\n9. a\n1. b\n   - c\n\n```\n- d\n```')).toEqual([
    '# Fix',
    '9. a',
    '10. b\n    - c',
    '```\n- d\n```',
  ]);
});
