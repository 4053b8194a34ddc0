import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@flybridge/driver';

test('an unsaved edit follows its project to a renamed folder', async ({ app, open, page, sandbox }) => {
  sandbox.write('a.txt', 'a');
  await open({ scenario: {} });
  await app.turn('first');
  await page.keyboard.press('ControlOrMeta+P');
  await page.keyboard.type('a.txt\n');
  await expect(page.getByRole('tabpanel').getByRole('textbox', { name: 'a.txt' })).toBeFocused();
  await page.keyboard.type('mine-');
  const renamed = join(sandbox.project, '../renamed');
  renameSync(sandbox.project, renamed);
  await app.prompt('second');
  await app.button('Choose the new folder').click();
  await page.getByRole('button', { name: 'renamed' }).click();
  await app.button('Use this folder').click();
  await expect(app.log).toContainText('Echo: second');

  const code = page.locator('.file-editor .view-lines');
  await expect(code).toHaveText('mine-a');
  await app.button('Save').click();
  await expect.poll(() => sandbox.read(join(renamed, 'a.txt'))).toBe('mine-a');
  await expect(app.button('a.txt, unsaved')).toHaveCount(0);
  sandbox.write(join(renamed, 'a.txt'), 'newer');
  await page.reload();
  await expect(code).toHaveText('newer');
});
