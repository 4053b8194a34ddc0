import { expect, test } from 'vitest';
import { joinWords, splitWords } from './words.ts';

test('arguments survive being shown and read again', () => {
  const words = ['--acp', 'two words', '', 'C:\\tools\\', `it's "so"`, '$HOME', 'two\nlines\r\n'];
  expect(splitWords(joinWords(words))).toEqual(words);
  expect(splitWords('C:\\a\\b.js "x y"')).toEqual(['C:\\a\\b.js', 'x y']);
  expect(splitWords('"open')).toBeUndefined();
});
