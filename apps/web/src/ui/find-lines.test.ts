import { expect, test } from 'vitest';
import { findLines, quoteLines } from './find-lines.ts';

test('a line that occurs often is told by its neighbours, even if another is now in its place', () => {
  const quote = quoteLines('new();\nnew();\nif (a) {\n}\nif (b) {\n}\n', [4, 4]);
  expect(findLines(quote, 'if (a) {\n}\nif (b) {\n}\n')).toEqual([2, 2]);
});

test('a selection may begin and end within a line', () => {
  expect(findLines({ lines: [1, 2], code: 'b\r\nc' }, 'x\nab\r\ncd\n')).toEqual([2, 3]);
  expect(findLines({ lines: [1, 1], code: 'ab\n' }, 'x\nab\ncd\n')).toEqual([2, 2]);
  expect(findLines(quoteLines('b\n', [1, 1]), 'ab\n')).toBeUndefined();
});
