import { expect, test } from '@flybridge/driver';

/** What at least one of the oldest supported browsers lacks. The build lowers newer syntax by itself. */
const NEWER = [
  'AbortSignal.any',
  'Array.fromAsync',
  'CSS.highlights',
  'Element.prototype.checkVisibility',
  'Intl.Segmenter',
  'Iterator',
  'Map.groupBy',
  'Object.groupBy',
  'Promise.try',
  'Promise.withResolvers',
  'RegExp.escape',
  'Set.prototype.difference',
  'Set.prototype.intersection',
  'Set.prototype.union',
  'URL.canParse',
  'URL.parse',
  'requestIdleCallback',
  'scheduler',
];

test('the main job, find, review, files and a shell need nothing that the oldest supported browsers lack', async ({
  app,
  open,
  page,
}) => {
  await page.addInitScript((paths) => {
    for (const names of paths.map((path) => path.split('.')))
      delete names.slice(0, -1).reduce((holder, name) => holder[name], globalThis)[names.at(-1)];
  }, NEWER);
  await open();
  await app.prompt('Fix it');
  await expect(app.diffs(app.permission)).toContainText('>= FREE_SHIPPING_FROM');
  await app.answer('Allow');
  await app.expectState('idle');
  await app.command('Find in');
  await page.keyboard.type('shipping');
  await expect(page.getByText(/^\d+ of \d+$/)).toBeVisible();
  const path = 'cart.js';
  await app.show('Changes');
  await expect(app.diffs(app.changedFile(path))).toContainText('>= FREE_SHIPPING_FROM');
  await app.changedFile(path).getByRole('button', { name: 'Open file' }).click();
  await expect(page.locator('.file-view .view-lines')).toContainText('FREE_SHIPPING_FROM');
  await app.show('Terminal');
  await expect(page.locator('.shell-pane .xterm-rows')).toContainText(/[$#]/);
});
