import { expect, test } from 'vitest';
import { finalText } from './final-text.ts';

test('only the last state of progress and of a redrawn list is kept', () => {
  const eraseTwoLines = '\x1b[2K\x1b[1A\x1b[2K\x1b[1A\x1b[2K\x1b[G';
  const frames = ['- lint\r\n- test\r\n', '\\ lint\r\n- test\r\n', '\x1b[31m✖ lint\x1b[0m\r\n↓ test\r\n'];
  expect(finalText(`1%\r100%\r\n${frames.join(eraseTwoLines)}remote: a.js:1   \r\r\n`)).toBe(
    '100%\n✖ lint\n↓ test\nremote: a.js:1',
  );
  expect(finalText('kept\r\none\r\ntwo\r\n\x1b[2Anew\r\n')).toBe('kept\nnew');
});
