import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { setValue } from './jsonc-edit.ts';

const TEXTS = {
  'comments everywhere':
    '// top\n{\n  // above a\n  "a": 1, // after a\n  /* above b */\n  "b": {\n    "x": [1], // after x\n    "y": 2 // after y\n  } // after b\n}\n// end\n',
  'trailing commas and tabs': '{\n\t"a": 1, // after a\n\t"b": { "x": [1], "y": 2, },\n}',
  'CRLF on one line': '{"a":1/* after a */,"b":{"x":[1],"y":2}}\r\n',
};
const EDITS = [
  [['a'], undefined, { b: { x: [1], y: 2 } }],
  [['b', 'y'], undefined, { a: 1, b: { x: [1] } }],
  [['b'], {}, { a: 1, b: {} }],
  [['b'], { y: 3, z: 'q"' }, { a: 1, b: { y: 3, z: 'q"' } }],
  [['c', 'd'], [true], { a: 1, b: { x: [1], y: 2 }, c: { d: [true] } }],
  [['c', 'd'], undefined, { a: 1, b: { x: [1], y: 2 } }],
];
const commentsOf = (text) => text.match(/\/\/.*|\/\*.*?\*\//g);

test.each(Object.entries(TEXTS))(
  'every edit of a file with %s gives the right value, and keeps each comment',
  (_, text) => {
    for (const [path, value, expected] of EDITS) {
      const edited = setValue(text, path, value);
      const errors = [];
      expect(parse(edited, errors, { allowTrailingComma: true })).toEqual(expected);
      expect(errors).toEqual([]);
      expect(commentsOf(edited)).toEqual(commentsOf(text));
    }
  },
);

test.each([[['a', 'b', 'c', 'd']], [['d', 'a', 'c']], [['c', 'b', 'a', 'a']], [['b']], [[]]])(
  'a list becomes %j, and keeps its comments',
  (list) => {
    const text = '{\n  "list": [\n    // first\n    "a", // after a\n    "b",\n    "c" // after c\n  ]\n}';
    const edited = setValue(text, ['list'], list);
    const errors = [];
    expect([parse(edited, errors), errors]).toEqual([{ list }, []]);
    expect(commentsOf(edited).sort()).toEqual(commentsOf(text).sort());
    for (const word of ['a', 'c'].filter((one) => list.includes(one)))
      expect(edited).toMatch(new RegExp(`"${word}",? // after ${word}`));
  },
);

test('a comment stays on the line that it is about', () => {
  expect(setValue(TEXTS['comments everywhere'], ['b', 'z'], 3)).toContain('"y": 2 // after y\n');
});

test.each(['', '// only this'])('%j becomes a file with the value', (text) => {
  expect(setValue(text, ['a'], 1)).toBe(`${text && `${text}\n`}{\n  "a": 1\n}\n`);
});

test('an edit below a key that is given twice is refused, and one beside it is made', () => {
  const text = '{ "a": { "x": 1 }, "a": { "x": 2 }, "b": 1 }';
  expect(() => setValue(text, ['a', 'x'], 3)).toThrow('gives “a” twice');
  expect(setValue(text, ['b'], 2)).toMatch(/"x": 1.*"x": 2.*"b": 2/s);
});
