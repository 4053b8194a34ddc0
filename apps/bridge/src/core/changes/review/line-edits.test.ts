import { expect, test } from 'vitest';
import { applyEdits, commonEdits, mergeEdits, overlappingEdits } from './line-edits.ts';

const LINES = ['a\n', 'b\n', 'c\n', 'd\n'];
const edit = (start, end, ...lines) => ({ start, end, lines });
const result = ({ edits, clean }) => [applyEdits(LINES, edits), clean];

test.each([
  ['neighbouring lines', [edit(1, 2, 'B\n')], [edit(2, 3, 'C\n')], 'a\nB\nC\nd\n', true],
  ['an insertion before a changed line', [edit(1, 2, 'B\n')], [edit(1, 1, 'x\n')], 'a\nx\nB\nc\nd\n', true],
  ['an insertion after a changed line', [edit(2, 2, 'x\n')], [edit(1, 2, 'B\n')], 'a\nB\nx\nc\nd\n', true],
  ['the same edit twice', [edit(0, 1)], [edit(0, 1), edit(3, 4)], 'b\nc\n', true],
  ['one line', [edit(1, 2, 'B\n')], [edit(0, 2), edit(3, 4, 'D\n')], 'a\nB\nc\nD\n', false],
  ['an insertion among changed lines', [edit(0, 3, 'X\n')], [edit(1, 1, 'x\n')], 'X\nd\n', false],
  ['two insertions at one place', [edit(4, 4, 'x\n')], [edit(4, 4, 'y\n')], 'a\nb\nc\nd\nx\n', false],
  ['a line after one without an end', [edit(3, 4, 'd')], [edit(4, 4, 'e\n')], 'a\nb\nc\nd', false],
])('a merge of %s', (_, first, second, text, clean) => {
  expect(result(mergeEdits(first, second))).toEqual([text, clean]);
});

test('edits are picked by where the other side edits, or by what it does', () => {
  const first = [edit(0, 1, 'A\n'), edit(2, 3, 'C\n'), edit(4, 4, 'e\n')];
  const second = [edit(1, 3, 'X\n'), edit(4, 4, 'e\n')];
  expect(overlappingEdits(first, second).edits).toEqual(first.slice(1));
  expect(commonEdits(first, second).edits).toEqual(first.slice(2));
});
