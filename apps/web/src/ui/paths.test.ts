import { expect, test } from 'vitest';
import { relativeTo, shortenPaths } from './paths.ts';

test.each([
  ['/w/src/a.ts', 'src/a.ts'],
  ['/w', '.'],
  ['/w-other/a.ts', '/w-other/a.ts'],
  ['/w/../etc/passwd', '/w/../etc/passwd'],
])('%s is shown as %s', (path, shown) => {
  expect(relativeTo('/w', path)).toBe(shown);
});

test.each([
  ["Read file '/home/a+b/w/x.ts'", "Read file 'x.ts'"],
  ['home/a+b/w/x.ts', 'x.ts'],
  ['Edit /backup/home/a+b/w/x.ts', 'Edit /backup/home/a+b/w/x.ts'],
  ['ls /home/a+b/w/', 'ls /home/a+b/w/'],
])('the title %s is shown as %s', (title, shown) => {
  expect(shortenPaths('/home/a+b/w', title)).toBe(shown);
});
