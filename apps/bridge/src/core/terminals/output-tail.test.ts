import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputTail } from './output-tail.ts';

const text = fc.string({ unit: fc.constantFrom('a', ' ', '\n', 'é', '語', '😀'), size: 'medium' });

test('for any text and limit, the tail is the longest end of whole characters that fits', () => {
  fc.assert(
    fc.property(text, fc.nat(200), (whole, limit) => {
      const characters = [...whole];
      while (Buffer.byteLength(characters.join('')) > limit) characters.shift();
      const output = characters.join('');
      expect(outputTail({ offset: 0, bytes: Buffer.from(whole) }, limit)).toEqual({
        output,
        truncated: output !== whole,
      });
    }),
  );
});

test('wherever the kept bytes begin and end, no character is broken', () => {
  fc.assert(
    fc.property(text, fc.nat(10), fc.nat(3), (whole, offset, missing) => {
      const all = Buffer.from(whole);
      const bytes = all.subarray(offset, Math.max(offset, all.length - missing));
      const { output, truncated } = outputTail({ offset, bytes }, undefined);
      expect(whole).toContain(output);
      // A cut can cost at most three bytes at each end.
      expect(Buffer.byteLength(output)).toBeGreaterThanOrEqual(bytes.length - 6);
      expect(truncated).toBe(offset > 0);
    }),
  );
});
