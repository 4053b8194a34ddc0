import { expect, FlybridgePage, test } from '@flybridge/driver';

const code = (page) => page.locator('.file-editor .view-lines');

async function anotherTab(context, url) {
  const tab = new FlybridgePage(await context.newPage());
  await tab.page.goto(url);
  return tab;
}

async function edit({ message, page }, path) {
  await message.click();
  await page.keyboard.press('ControlOrMeta+P');
  await page.keyboard.type(`${path}\n`);
  await expect(page.getByRole('tabpanel').getByRole('textbox', { name: path })).toBeFocused();
}

/** Unlike `close` alone, it lets the page act on leaving. */
async function closeTab({ page }) {
  await page.goto('about:blank');
  await page.close();
}

test('a draft stays in its tab, whatever another tab types or sends', async ({ app, context, open, page }) => {
  await open({ scenario: {} });
  await app.turn('first');
  const early = await anotherTab(context, page.url());
  await early.expectState('idle');
  await app.message.fill('Mine');
  await page.reload();
  await expect(app.message).toHaveValue('Mine');
  await early.turn('from a tab that was open');
  const late = await anotherTab(context, page.url());
  await expect(late.message).toHaveValue('Mine');
  await late.turn('from a tab that began with a copy');
  await early.message.fill('Theirs');
  for (const tab of [late, early, app]) await tab.page.reload();
  await expect(app.message).toHaveValue('Mine');
  await expect(early.message).toHaveValue('Theirs');

  // The draft of a closed tab is offered once this tab's own has gone.
  await closeTab(early);
  await app.message.press('Enter');
  await expect(app.log).toContainText('Echo: Mine');
  await page.reload();
  await expect(app.message).toHaveValue('Theirs');
  await app.message.clear();
  await page.reload();
  await app.expectState('idle');
  await expect(app.message).toHaveValue('');
});

test('a tab stores only the edits that were typed in it', async ({ app, context, open, page, sandbox }) => {
  sandbox.write('a.txt', 'a');
  await open({ scenario: {} });
  await app.turn('first');
  const url = page.url();
  await edit(app, 'a.txt');
  await page.keyboard.type('one-');
  const reader = await anotherTab(context, url);
  await expect(code(reader.page)).toHaveText('one-a');
  await page.keyboard.type('two-');
  await closeTab(reader);
  const writer = await anotherTab(context, url);
  await expect(code(writer.page)).toHaveText('one-two-a');

  await code(writer.page).click();
  await writer.page.keyboard.type('-theirs');
  await page.reload();
  await expect(code(page)).toHaveText('one-two-a');
  await writer.page.reload();
  await expect(code(writer.page)).toHaveText('one-two-a-theirs');
});

test('a draft and an edit that an earlier release stored come back, and go once they are dealt with', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('a.txt', 'a');
  await open({ scenario: {} });
  await app.expectState('idle');
  await page.evaluate(async (folder) => {
    const quotes = [{ id: 'q', path: 'a.txt', lines: [1, 1], code: 'a', comment: 'Why?' }];
    localStorage.setItem('flybridge:/:draft:new', JSON.stringify({ text: 'Old draft', uploads: [], quotes }));
    const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode('a')));
    const base = Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
    const edit = { text: 'old edit', base, format: { encoding: 'utf8', bom: false, crlf: false } };
    const request = indexedDB.open('flybridge:/:files');
    request.onupgradeneeded = () => request.result.createObjectStore('edits');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const transaction = request.result.transaction('edits', 'readwrite');
    transaction.objectStore('edits').put({ path: 'a.txt', edit }, [folder, 'a.txt']);
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  }, sandbox.project);
  await page.reload();
  await expect(app.message).toHaveValue('Old draft');
  await app.message.press('Enter');
  await expect(app.log).toContainText(/Echo: Old draft.*Why\?/s);
  await app.tab('Files').click();
  await app.button('Save').click();
  await expect(app.button('a.txt, unsaved')).toHaveCount(0);
  expect(sandbox.read('a.txt')).toBe('old edit');

  sandbox.write('a.txt', 'newer');
  await app.button('New session').click();
  await page.reload();
  await expect(code(page)).toHaveText('newer');
  await expect(app.message).toHaveValue('');
});

test('a reload during an upload is asked about', async ({ app, open, page }) => {
  await open({ scenario: {} });
  const uploads = [];
  await page.route('**/api/blobs', (route) => uploads.push(route));
  await app.message.click();
  await page.locator('.composer input[type=file]').setInputFiles({
    name: 'notes.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('notes'),
  });
  await expect.poll(() => uploads.length).toBe(1);
  const questions = [];
  page.on('dialog', (dialog) => {
    questions.push(dialog.type());
    return dialog.dismiss();
  });
  await page.evaluate('setTimeout(() => location.reload())');
  await expect.poll(() => questions).toEqual(['beforeunload']);
  await uploads[0].continue();
  await expect(app.button('Remove notes.txt')).toBeVisible();
  await page.reload();
  await expect(app.button('Remove notes.txt')).toBeVisible();
  expect(questions).toHaveLength(1);
});

test('undoing past a change on disk is a conflict again, and Save does not overwrite that change', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('a.txt', 'first');
  await open({ scenario: {} });
  await edit(app, 'a.txt');
  await page.keyboard.type('mine-');
  sandbox.write('a.txt', 'second');
  await app.button('Reload').click();
  await expect(code(page)).toHaveText('second');
  await code(page).click();
  for (const key of ['Z', 'S']) await page.keyboard.press(`ControlOrMeta+${key}`);
  await expect(app.alert).toContainText('has changed on disk');
  await app.button('Back to editing').click();
  await code(page).click();
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(app.alert).toBeHidden();

  // A file without edits follows the disk, and that can be undone too.
  sandbox.write('a.txt', 'third');
  await expect(code(page)).toHaveText('third');
  for (const key of ['Z', 'S']) await page.keyboard.press(`ControlOrMeta+${key}`);
  await expect(app.alert).toContainText('has changed on disk');
  expect(sandbox.read('a.txt')).toBe('third');
});
