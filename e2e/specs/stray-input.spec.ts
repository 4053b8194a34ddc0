import { expect, test } from '@flybridge/driver';

const scenario = { on: { go: [{ say: 'At work' }, { untilFile: '$CWD/finish' }] } };
const inOrder = (...texts) => texts.map((text) => new RegExp(`^${text}`));

/** A double click whose second half comes once the page has answered the first. */
async function doubleClick(page, button, answered) {
  await button.click();
  await answered();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

test('a double click on Remove takes one prompt from the queue, and Undo puts it back in its place', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  const long = 'long '.repeat(100).trim();
  for (const text of ['go', 'one', 'two', long, 'four']) await app.prompt(text);
  await expect(app.button('Send now')).toHaveCount(4);
  await doubleClick(page, app.button('Remove').nth(2), () => expect(app.queued).toHaveCount(3));
  await app.prompt('five');
  await expect(app.button('Send now').nth(3)).toBeVisible();
  await expect(app.queued).toHaveText(inOrder('one', 'two', 'four', 'five'));
  await app.button('Undo').click();
  await expect(app.queued).toHaveText(inOrder('one', 'two', 'long', 'four', 'five'));
  sandbox.write('finish');
  await expect.poll(() => sandbox.prompts()).toEqual(['go', 'one', 'two', long, 'four', 'five']);
});

test('a double click revokes one link, and removes one of two equal attachments', async ({ app, open, page }) => {
  await open({ scenario });
  await app.turn('hello');
  const file = { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') };
  await page.locator('.composer input[type=file]').setInputFiles([file, file]);
  const remove = app.button('Remove a.txt');
  await expect(remove).toHaveCount(2);
  await doubleClick(page, remove.first(), () => expect(remove).toHaveCount(1));
  await expect.soft(remove).toHaveCount(1);

  await app.sessionAction('Share a read-only link');
  const revoke = app.button('Revoke');
  for (const count of [1, 2]) {
    await app.button('Create link').click();
    await expect(revoke).toHaveCount(count);
  }
  await app.button('Close').click();
  await app.showSettings('Access');
  await doubleClick(page, revoke.first(), () => expect(revoke).toHaveCount(1));
  await page.reload();
  await expect(revoke).toHaveCount(1);
});

test('Enter in the palette opens a result of what was typed last', async ({ app, open, page }) => {
  await open({ scenario });
  const urls = [];
  for (const word of ['apricot', 'bramble']) {
    await app.turn('hello');
    await app.turn(word);
    urls.push(page.url());
    await app.button('New session').click();
  }
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('apricot');
  await expect(app.palette.getByRole('option').first()).toContainText('apricot');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('bramble\n');
  await expect(app.palette).toBeHidden();
  await expect.poll(() => page.url().split('?')[0]).toBe(urls[1]);
});

test('Enter sends a package’s scope as it was typed, and Tab still completes it', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('src/types.ts');
  await open({ scenario });
  for (const key of ['Enter', 'Tab']) {
    await app.message.pressSequentially('install @types');
    await expect(page.getByRole('option')).toHaveText(['src/types.ts']);
    await app.message.press(key);
    await expect(app.log).toContainText('Echo: install @types');
  }
  await expect(app.message).toHaveValue('install @src/types.ts ');
});

test('after a reload, keys go on to the shell or the editor that had them', async ({ app, open, page, sandbox }) => {
  sandbox.write('a.txt', 'a');
  await open({ scenario, env: { SHELL: '/bin/bash' } });
  await app.turn('hello');
  await app.tab('Terminal').click();
  const shell = page.getByRole('textbox', { name: 'Terminal input' });
  await expect(shell).toBeFocused();
  await page.reload();
  await expect(page.locator('.shell-pane .xterm-rows')).toContainText(/[$#]/);
  await page.keyboard.type('echo sum$((40+2))\n');
  await expect(page.locator('.shell-pane .xterm-rows')).toContainText('sum42');
  expect(sandbox.prompts()).toEqual(['hello']);

  await app.message.click();
  await page.keyboard.press('ControlOrMeta+P');
  await page.keyboard.type('a.txt\n');
  const editor = page.getByRole('tabpanel').getByRole('textbox', { name: 'a.txt' });
  await expect(editor).toBeFocused();
  await page.reload();
  await expect(editor).toBeFocused();
  await app.message.click();
  await page.reload();
  await expect(app.message).toBeFocused();
});
