import { expect, test } from 'vitest';
import { findingsIn } from './findings.ts';

test('findings are read in the forms that models write them, and other colons are not', () => {
  const answer = `At 10:30 I looked.
src/a.ts:3: Off by one.
  Use <.
- \`src/b c.ts:12-14\` — Not awaited.
2. **src/a.ts:9:** Leaks.

  That is all.`;
  expect(findingsIn(answer, (path) => path.startsWith('src/'))).toEqual([
    { path: 'src/a.ts', line: 3, summary: 'Off by one.\nUse <.' },
    { path: 'src/b c.ts', line: 12, summary: 'Not awaited.' },
    { path: 'src/a.ts', line: 9, summary: 'Leaks.' },
  ]);
});

test('a place may be a Markdown link, and follow a priority', () => {
  const answer = `- [a.ts](/work/src/a.ts:3): One.
- [P1] [src/b.ts:4](src/b.ts) — Two.
1. [c.ts](<src/c d.ts#L5-L6>): Three.`;
  expect(findingsIn(answer, () => true)).toEqual([
    { path: '/work/src/a.ts', line: 3, summary: 'One.' },
    { path: 'src/b.ts', line: 4, summary: 'Two.' },
    { path: 'src/c d.ts', line: 5, summary: 'Three.' },
  ]);
});
