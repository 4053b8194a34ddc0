import { expect, test } from 'vitest';
import { relativeTo, shortenPaths, shownExcerpt } from './paths.ts';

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

test.each([
  ['Edit /home/me/shop/', 'Edit '],
  ['…me/me/shop/src/', 'src/'],
  ['…me/me/shop-two/src/', '…me/me/shop-two/src/'],
  ['/home/me/', '/home/me/'],
])('an excerpt that begins with %s is shown with %s', (before, shown) => {
  const excerpt = { before, match: 'a', after: '.ts /home/me/shop/b.ts' };
  expect(shownExcerpt('/home/me/shop', { source: 'tool', excerpt })).toEqual({
    before: shown,
    match: 'a',
    after: '.ts b.ts',
  });
  expect(shownExcerpt('/home/me/shop', { source: 'user', excerpt })).toEqual(excerpt);
});
