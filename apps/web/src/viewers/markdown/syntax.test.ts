import type { Tokens } from 'marked';
import { expect, test } from 'vitest';
import { alertOf, isClosed, lex } from './syntax.ts';

/** The tokens that are not plain text, each as `type:content`. */
function marks(tokens): string[] {
  return tokens.flatMap((token) => {
    const inner = marks(token.tokens ?? token.items ?? []);
    if (['paragraph', 'text', 'escape', 'space', 'list', 'list_item'].includes(token.type)) return inner;
    return [`${token.isOpen ? 'open' : token.type}:${token.tex ?? token.href ?? token.text ?? ''}`, ...inner];
  });
}

test.each([
  ['So $x^2$, $a_1$ and $b*c*d$.', ['math:x^2', 'math:a_1', 'math:b*c*d']],
  ['$2^n$ costs $5', ['math:2^n']],
  ['From $5 to $x^*$', ['math:x^*']],
  ['设$x$为$\\text{总数}$', ['math:x', 'math:\\text{总数}']],
  ['It is \\(O(n \\log n)\\) or \\[a = b\\].', ['math:O(n \\log n)', 'math:a = b']],
  ['So:\n$$\na\n=\nb\n- c\n$$\nDone', ['mathBlock:a\n=\nb\n- c']],
  ['\\[\nx\n\\]', ['mathBlock:x']],
  ['1. Sum:\n   $$a + b$$\n2. Next', ['mathBlock:a + b']],
  ['So:\n$$\n\\frac{a}{\n- b', ['open:\\frac{a}{\n- b']],
  ['`$x$` and `\\(y\\)`', ['codespan:$x$', 'codespan:\\(y\\)']],
])('math in %j', (text, expected) => {
  expect(marks(lex(text))).toEqual(expected);
});

test.each([
  'It costs $5 and $10.',
  '$5-$10, $5/$10, $1,000 ($900) or US$5 and A$7',
  '5$ or 10$, 5$/10$',
  '价格$5，优惠后$3',
  'Set $HOME/$USER, $PATH:$BIN, $a,$b and $(one)$(two)',
  'Rated $$ or $$$, and \\$x\\$',
  'See \\[1\\], \\[WIP\\] and \\(see the notes\\)',
  '3~5 times, 10~20 s, about ~5 or ~6',
])('%j stays text, also while it is written', (text) => {
  for (let end = 1; end <= text.length; end++) {
    // Up to here it could still be the formula `$(one)$`.
    if (text.slice(0, end).endsWith('(one)$')) continue;
    expect(marks(lex(text.slice(0, end))), text.slice(0, end)).toEqual([]);
  }
});

test.each([
  ['**结论：**好', ['strong:结论：']],
  ['これは**「重要」**です', ['strong:「重要」']],
  ['**$5**/**$10** ~~old~~', ['strong:$5', 'strong:$10', 'del:old']],
  ['one\ntwo', ['br:']],
  ['见https://example.com/a，然后https://example.com查看', ['link:https://example.com/a', 'link:https://example.com']],
  ['（https://zh.wikipedia.org/wiki/中文）', ['link:https://zh.wikipedia.org/wiki/中文']],
  [
    '[a](</w/my notes.md:3>) [b](/w/my notes.md:3) ![c](my shot.png)',
    ['link:/w/my notes.md:3', 'link:/w/my notes.md:3', 'image:my shot.png'],
  ],
  ['[a](C:\\w\\.config\\_a.ts#L3) [b](a.md "See b.md")', ['link:C:\\w\\.config\\_a.ts#L3', 'link:a.md']],
  ['Done【F:src/a.ts†L3-L9】', ['link:src/a.ts:3']],
])('reads %j', (text, expected) => {
  expect(marks(lex(text))).toEqual(expected);
});

test("a document's lines are joined, and its front matter is code", () => {
  expect(marks(lex('---\ntitle: A\n---\none\ntwo', { isDocument: true }))).toEqual(['code:title: A']);
});

test('a fence is closed only by its own last line', () => {
  const texts = ['```a', '```a\nb\n``', '````a\nb\n```', '```a\nb\n```', '~~~a\nb\n~~~\n\nc'];
  expect(texts.map((text) => isClosed(lex(text)[0] as Tokens.Code))).toEqual([false, false, false, true, true]);
});

test.each([false, true])('an alert loses its mark (document: %s)', (isDocument) => {
  const alert = (text: string) => alertOf(lex(text, { isDocument })[0] as Tokens.Blockquote);
  expect(alert('> [!WARNING]\n> Mind it')).toMatchObject({
    kind: 'warning',
    blocks: [{ tokens: [{ text: 'Mind it' }] }],
  });
  expect(alert('> [!tip]')).toEqual({ kind: 'tip', blocks: [] });
  expect(alert('> [!OTHER]\n> text')).toBeUndefined();
});
