import { expect, test } from 'vitest';
import { Framer } from './framer.ts';

function frame(bytes, size, framer = new Framer()) {
  const frames = [];
  for (let start = 0; start < bytes.length; start += size)
    frames.push(...framer.push(bytes.subarray(start, start + size)));
  return [...frames, ...framer.end()];
}

test('splits at 0A only, wherever the chunks end', () => {
  const lines = ['a\u2028b', 'a\u2029b\r', '', 'é🙂\u0085', 'no line feed'];
  const bytes = Buffer.from(lines.join('\n'));
  for (let size = 1; size <= bytes.length; size++) {
    expect(frame(bytes, size)).toEqual(lines.map((text) => ({ type: 'line', text })));
  }
});

test('an oversize line is reported, and the next is read', () => {
  const bytes = Buffer.from(`${'x'.repeat(300)}\n${'y'.repeat(1000)}\nnext\n`);
  for (const size of [1, 7, 2000]) {
    expect(frame(bytes, size, new Framer(300))).toEqual([
      { type: 'line', text: 'x'.repeat(300) },
      { type: 'oversize', head: 'y'.repeat(256), bytes: 1000 },
      { type: 'line', text: 'next' },
    ]);
  }
});
