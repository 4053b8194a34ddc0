import { expect, test } from '@flybridge/driver';
import { axeViolations, expectAccessible } from './accessible.ts';

test('the check with axe fails on a flaw of the document, and on one that comes later', async ({ page }) => {
  const found = async (selector) => (await axeViolations(page, selector)).map(({ id }) => id);
  await page.setContent('<main><h1>Fine</h1></main>');
  expect(await found()).toEqual(['document-title', 'html-has-lang']);
  await page.locator('main').evaluate((main) => main.append(document.createElement('button')));
  expect(await found('main')).toEqual(['button-name']);
  await expect(expectAccessible(page)).rejects.toThrow('button-name');
});
