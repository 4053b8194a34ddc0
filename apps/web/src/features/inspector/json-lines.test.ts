import { expect, test } from 'vitest';
import { jsonLines, lineAt } from './json-lines.ts';

const VALUE = { id: 0, params: { list: ['a"b', null, {}, [true]], '': [] }, last: 'x' };
const lines = [...jsonLines(VALUE)];

test('the lines are those of indented JSON', () => {
  const text = lines.map(
    ({ path, key, text, comma }) => `${'  '.repeat(path.length)}${key ? `${key}: ` : ''}${text}${comma ? ',' : ''}`,
  );
  expect(text.join('\n')).toBe(JSON.stringify(VALUE, null, 2));
});

test('a path leads to its value’s line, or to that of the object which lacks it', () => {
  expect(lineAt(lines, ['params', 'list', 1]).text).toBe('null');
  expect(lineAt(lines, ['params', 'missing']).key).toBe('"params"');
  expect(lineAt(lines, ['jsonrpc'])).toBe(lines[0]);
});
