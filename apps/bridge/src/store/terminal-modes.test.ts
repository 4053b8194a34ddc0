import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modesOf } from './terminal-modes.ts';

const modes = (text) => modesOf(Buffer.from(text, 'latin1')).toString('latin1');

test.each([
  ['\x1b[?1049h text \x1b[?1000;2004h', '\x1b[?1049;1000;2004h'],
  ['\x1b[?1049h\x1b[?25l\x1b[?1049l', '\x1b[?25l'],
  ['\x1b[?1h\x1b=\x1b[31m', '\x1b[?1h\x1b='],
  ['\x1b[?2004h\x1b=\x1bc', ''],
  ['plain \x1b[?10', '\x1b[?10'],
])('%j leaves %j', (output, expected) => {
  expect(modes(output)).toBe(expected);
});

test('output that is dropped piece by piece leaves the same modes as all of it at once, in no more bytes', () => {
  const sequence = fc.tuple(fc.constantFrom('1049', '25', '1000;2004', '7'), fc.constantFrom('h', 'l'));
  const piece = fc.oneof(
    sequence.map(([mode, setting]) => `\x1b[?${mode}${setting}`),
    fc.constantFrom('text', '\x1bc', '\x1b=', '\x1b>'),
  );
  fc.assert(
    fc.property(fc.array(piece), fc.nat(), (pieces, at) => {
      const output = pieces.join('');
      const cut = at % (output.length + 1);
      const first = modes(output.slice(0, cut));
      expect(modes(first + output.slice(cut))).toBe(modes(output));
      expect(first.length).toBeLessThanOrEqual(cut);
    }),
  );
});
