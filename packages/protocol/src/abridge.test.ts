import fc from 'fast-check';
import { expect, test } from 'vitest';
import { abridge, padOmitted, STAND_IN, touchesOmitted } from './abridge.ts';
import { splitLines } from './rough-hunks.ts';

const numbered = (count, end = '\n') =>
  Array.from({ length: count }, (_, at) => `export const value${at} = ${at * 7};${end}`);
const edits = fc.array(
  fc.tuple(fc.nat(4_000), fc.nat(3), fc.array(fc.constantFrom('new\n', '\n', '}\n'), { maxLength: 3 })),
  { maxLength: 6 },
);

test('every line that is kept has its number, and what is left out is the same on both sides', () => {
  fc.assert(
    fc.property(edits, fc.boolean(), (all, isRepetitive) => {
      const old = isRepetitive
        ? numbered(4_000).map((line, at) => (at % 3 ? `${'x'.repeat(30)}\n` : line))
        : numbered(4_000);
      const now = all.reduce((lines, [at, count, added]) => lines.toSpliced(at, count, ...added), old);
      const { omitted, ...sent } = abridge(old.join(''), now.join(''), 'all');
      const hidden = Object.entries({ before: old, after: now }).map(([side, whole]) => {
        const padded = splitLines(padOmitted(sent[side], omitted, side));
        expect(padded.map((line, at) => (line === `${STAND_IN}\n` ? whole[at] : line)).join('')).toBe(whole.join(''));
        const touched = padded.map((_, at) => touchesOmitted(omitted, side, [at + 1, at + 1]));
        expect(touched.join()).toBe(padded.map((line) => line === `${STAND_IN}\n`).join());
        return whole.filter((_, at) => padded[at] === `${STAND_IN}\n`).join('');
      });
      expect(hidden[0]).toBe(hidden[1]);
      expect(sent.after.length).toBeLessThan(50_000);
    }),
    { numRuns: 40 },
  );
});

test('a small diff, a new file and a request for all lines are left whole', () => {
  const [small, large] = [numbered(1_000).join(''), numbered(9_000).join('')];
  for (const [before, after, what] of [
    [small, `${small}x`, 'all'],
    ['', large, 'all'],
    [large, `${large}x`, 'long-lines'],
  ])
    expect(abridge(before, after, what)).toEqual({ before, after, omitted: [] });
});

test('the stand-ins have the file’s line ends', () => {
  const lines = numbered(9_000, '\r\n');
  const { after, omitted } = abridge(lines.join(''), lines.with(4_000, 'changed\r\n').join(''), 'all');
  expect(padOmitted(after, omitted, 'after')).not.toMatch(/[^\r]\n/);
});

test.each([
  ['varied', numbered(30_000, '').join('')],
  ['repetitive', '😀ab'.repeat(200_000)],
])('of one very long, %s line, a change is kept and the rest is counted', (_, line) => {
  const changed = `${line.slice(0, 400_000)}CHANGE${line.slice(400_000)}`;
  const { before, after } = abridge(line, changed, 'long-lines');
  expect([after.length < 2_000, after.replace('CHANGE', ''), after.isWellFormed()]).toEqual([true, before, true]);
  const restored = before.replace(/ ⋯ ([\d,]+) unchanged characters ⋯ /g, (_, count) =>
    '.'.repeat(count.replaceAll(',', '')),
  );
  expect(restored.length).toBe(line.length);
});

test('changes far apart in one line are all kept', () => {
  const line = numbered(30_000, '').join('');
  const { after } = abridge(line, line.replace('value100 ', 'FIRST ').replace('value20000 ', 'SECOND '), 'all');
  expect([after.length < 3_000, after.match(/FIRST|SECOND/g)]).toEqual([true, ['FIRST', 'SECOND']]);
});

test('a long line is abridged although a line has been added beside it', () => {
  const line = `${numbered(30_000, '').join('')}\n`;
  const { after } = abridge(line, `// added\n${line.replace('value100 ', 'CHANGED ')}`, 'all');
  expect([after.length < 3_000, after.match(/added|CHANGED/g)]).toEqual([true, ['added', 'CHANGED']]);
});

test('a block that may be the one that has moved is sent whole', () => {
  const [filler, block, same] = [numbered(3_000), numbered(250).map((line) => `// ${line}`), Array(400).fill('}\n')];
  const { after } = abridge([...filler, ...block, ...same].join(''), [...filler, ...same, ...block].join(''), 'all');
  expect([after.includes(block.join('')), after.length < 30_000]).toEqual([true, true]);
});

test('two edits far apart in a file without a unique line are abridged too', () => {
  const lines = Array(50_000).fill('0,0,0,0,0,0,0,0,0,0\n');
  const { after } = abridge(lines.join(''), lines.with(100, 'one\n').with(49_000, 'two\n').join(''), 'all');
  expect([after.length < 10_000, after.match(/one|two/g)]).toEqual([true, ['one', 'two']]);
});
