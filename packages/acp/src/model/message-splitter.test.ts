import { expect, test } from 'vitest';
import { MessageSplitter } from './message-splitter.ts';

function split(text, size = text.length) {
  const splitter = new MessageSplitter();
  const parts = [{ text: '' }];
  for (let start = 0; start < text.length; start += size) {
    for (const piece of splitter.push(text.slice(start, start + size))) {
      if (piece.starts) parts.push({ text: '', lead: piece.starts.lead });
      parts.at(-1).text += piece.text;
    }
  }
  return parts;
}

const PROSE =
  'A paragraph.\n\n- one\n\n  more of one\n\n1. first\n\n1. second\n\n```ts\nconst a = 1;\n\nconst b = 2;\n```\n\n'.repeat(
    300,
  );
const FENCE = `Intro\n\n\`\`\`\`py\n${'print(1)\n```\n\n'.repeat(4000)}\`\`\`\`\n\nAfter`;
const TABLE = `| a | b |\n|---|--:|\n${'| 1 | 2 |\n'.repeat(5000)}\nAfter`;
const ONE_LINE = `a${'🙂'.repeat(50_000)}`;

test.each(Object.entries({ PROSE, FENCE, TABLE, ONE_LINE, CRLF: PROSE.replaceAll('\n', '\r\n') }))(
  'the parts of %s are bounded, join to the whole, and are the same however it is chunked',
  (_, text) => {
    const parts = split(text);
    expect(parts.length).toBeGreaterThan(2);
    expect(parts.map((part) => part.text).join('')).toBe(text);
    expect(parts.filter((part) => part.text.length > 32_001 || !part.text.isWellFormed())).toEqual([]);
    for (const size of [1, 20, 4099]) expect(split(text, size)).toEqual(parts);
  },
);

test('prose is cut between blocks: never inside a fence, an item or a numbered list', () => {
  for (const { text, lead } of split(PROSE)) {
    expect(lead).toBeUndefined();
    expect(text).toMatch(/^(A paragraph|- one|```ts)/);
  }
});

test("a part that starts inside a long fence or table carries the block's opening", () => {
  expect(
    new Set(
      split(FENCE)
        .slice(1, -1)
        .map((part) => part.lead),
    ),
  ).toEqual(new Set(['````py\n']));
  expect(
    new Set(
      split(TABLE)
        .slice(1, -1)
        .map((part) => part.lead),
    ),
  ).toEqual(new Set(['| a | b |\n|---|--:|\n']));
});
