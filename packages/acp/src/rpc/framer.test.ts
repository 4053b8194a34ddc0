import fc from 'fast-check';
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
      { type: 'oversize', head: 'y'.repeat(256), tail: 'y'.repeat(256), bytes: 1000 },
      { type: 'line', text: 'next' },
    ]);
  }
});

test('any bytes give the same frames under any chunking', () => {
  const awkward = fc.constantFrom('\n', '\n', '\r\n', '\u2028', 'é', '😀', '{"a":1}', '\0', 'x'.repeat(90));
  const piece = fc.oneof(
    awkward.map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 40 }),
  );
  const stream = fc.array(piece, { size: 'medium' }).map((pieces) => Buffer.concat(pieces));
  fc.assert(
    fc.property(
      stream,
      fc.array(fc.nat(), { size: 'medium' }),
      fc.integer({ min: 256, max: 500 }),
      (bytes, at, max) => {
        const cuts = [0, ...at.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
        const framer = new Framer(max);
        const frames = cuts.slice(1).flatMap((end, index) => framer.push(bytes.subarray(cuts[index], end)));

        const lines = bytes
          .toString('latin1')
          .split('\n')
          .map((line) => Buffer.from(line, 'latin1'));
        if (lines.at(-1).length === 0) lines.pop();
        const [head, tail] = [(line) => line.subarray(0, 256).toString(), (line) => line.subarray(-256).toString()];
        expect([...frames, ...framer.end()]).toEqual(
          lines.map((line) =>
            line.length > max
              ? { type: 'oversize', head: head(line), tail: tail(line), bytes: line.length }
              : { type: 'line', text: line.toString() },
          ),
        );
      },
    ),
  );
});
