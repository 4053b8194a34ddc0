import { expect, test } from 'vitest';
import { fieldProblem } from './form.ts';

const choices = [{ value: 'a' }, { value: 'b' }];

test.each([
  [{ type: 'text', min: 2, max: 2 }, '🙂🙂', ['a', 'abc', 12]],
  [{ type: 'text', format: 'email' }, 'a@b.example', ['a@', 'a b@c']],
  [{ type: 'text', format: 'uri' }, 'https://a.example', ['a.example']],
  [{ type: 'text', format: 'date-time' }, '2026-01-02T03:04:05.000Z', ['2026-01-02T03:04']],
  [{ type: 'number', integer: true, min: 0, max: 3 }, 0, [-1, 4, 1.5, Number.NaN, '1']],
  [{ type: 'boolean', required: true }, false, [undefined, 'false']],
  [{ type: 'choice', choices }, 'a', ['c', ['a']]],
  [{ type: 'choices', choices, min: 2 }, ['a', 'b'], [['a'], ['a', 'a'], ['a', 'c'], 'a']],
  [{ type: 'unknown' }, undefined, ['x']],
])('%j takes %j and nothing of %j', (field, good, bad) => {
  expect(fieldProblem(field, good)).toBeUndefined();
  expect(bad.filter((value) => fieldProblem(field, value) === undefined)).toEqual([]);
});
