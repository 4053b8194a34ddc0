import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

test.use({ viewport: { width: 1440, height: 900 } });

const panel = (page) => page.getByRole('tabpanel', { name: 'Files' });
const item = (page, name) => page.getByRole('treeitem', { name, exact: true });
const code = (page) => page.locator('.file-editor .view-lines');
const status = (page) => page.locator('.file-status');
const report = (page) => page.locator('.files-report');
const pick = (page, name) => page.getByRole('menuitem', { name, exact: true }).click();
const exists = (sandbox, path) => existsSync(join(sandbox.project, path));

async function onRow(page, name, action) {
  await item(page, name).click({ button: 'right' });
  await pick(page, action);
}

async function onFolder(page, action) {
  await page.getByRole('button', { name: 'Folder actions' }).click();
  await pick(page, action);
}

async function name(page, path) {
  await page.getByRole('textbox', { name: 'Path' }).fill(path);
  await page.keyboard.press('Enter');
}

async function typeInto(page, path, text) {
  await page.keyboard.press('ControlOrMeta+P');
  await page.keyboard.type(`${path}\n`);
  await expect(panel(page).getByRole('textbox', { name: path })).toBeFocused();
  await page.keyboard.type(text);
  await expect(status(page)).toContainText('Unsaved');
}

test('a file is created, and its unsaved edits follow a rename in every page', async ({
  app,
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  sandbox.write('taken.txt', 'mine');
  await open({ scenario: {} });
  await app.turn('hello');
  await app.tab('Files').click();
  await onFolder(page, 'New file');
  await name(page, 'taken.txt');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('that name is taken');
  await expectAccessible(page);
  await name(page, 'src/new.txt');
  await expect(panel(page).getByRole('textbox', { name: 'src/new.txt' })).toBeFocused();
  await page.keyboard.type('first');
  expect([sandbox.read('src/new.txt'), sandbox.read('taken.txt')]).toEqual(['', 'mine']);

  const other = await otherDevice();
  await other.page.goto(sandbox.link);
  await expect(other.message).toBeVisible();
  await other.page.goto(page.url());
  await expect(other.log).toContainText('Echo: hello');
  await typeInto(other.page, 'src/new.txt', 'second');

  await onRow(page, 'src', 'Rename');
  await name(page, 'lib');
  await expect(status(page)).toContainText(/lib\/new\.txt.*Unsaved/);
  await expect(status(other.page)).toContainText(/lib\/new\.txt.*Unsaved/);
  await expect(code(other.page)).toHaveText('second');
  await report(page).getByRole('button', { name: 'Undo' }).click();
  await expect(status(page)).toContainText(/src\/new\.txt.*Unsaved/);

  await item(page, 'new.txt').dragTo(item(page, 'taken.txt'));
  await expect(report(page)).toContainText('Renamed to new.txt.');
  await page.reload();
  await expect(code(page)).toHaveText('first');
  await panel(page).getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(() => sandbox.read('new.txt')).toBe('first');
  expect(['src/new.txt', 'lib'].map((path) => exists(sandbox, path))).toEqual([false, false]);
});

test('a deleted folder comes back whole, also after a reload, and unsaved edits outlive the delete', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ 'src/a.txt': 'a', 'src/deep/b.txt': 'b', 'z.txt': 'z' });
  await open({ scenario: {} });
  await app.turn('hello');
  await typeInto(page, 'src/a.txt', 'my ');
  await onRow(page, 'src', 'Delete');
  await expect(panel(page).getByRole('alert')).toContainText('deleted on disk');
  await expect(code(page)).toHaveText('my a');
  expect(exists(sandbox, 'src')).toBe(false);
  await expectAccessible(page, '#panel');
  const tree = page.getByRole('tree', { name: 'Files' });
  await expect(tree).toBeFocused();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(report(page)).toContainText('Restored src.');
  await expect(panel(page).getByRole('alert')).toHaveCount(0);
  await expect(code(page)).toHaveText('my a');
  expect([sandbox.read('src/a.txt'), sandbox.read('src/deep/b.txt')]).toEqual(['a', 'b']);

  await expect(item(page, 'a.txt')).toBeVisible();
  for (const key of ['End', 'Shift+F10']) await tree.press(key);
  await expect(page.getByRole('menu', { name: 'z.txt' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(tree).toBeFocused();
  await page.keyboard.press('Delete');
  await expect(report(page)).toContainText('Deleted z.txt.');
  sandbox.write('z.txt', 'newer');
  await page.reload();
  await onFolder(page, 'Recently deleted');
  await app.button('Restore z.txt').click();
  await expect(report(page)).toContainText('Restored as z (2).txt.');
  expect([sandbox.read('z.txt'), sandbox.read('z (2).txt')]).toEqual(['newer', 'z']);
});

test('files and folders are uploaded by the menu or a drop, and downloaded', async ({ app, open, page, sandbox }) => {
  sandbox.write('assets/logo.bin', 'old');
  const dropped = dirname(dirname(sandbox.write('../kit/deep/b.txt', 'b')));
  const buffer = Buffer.of(0, 255, 13, 10);
  await open({ scenario: {} });
  await app.tab('Files').click();
  const choosing = page.waitForEvent('filechooser');
  await onRow(page, 'assets', 'Upload files');
  await (await choosing).setFiles({ name: 'logo.bin', mimeType: 'application/octet-stream', buffer });
  await expect(report(page)).toContainText('Uploaded assets/logo (2).bin. Its own name was taken.');
  expect(sandbox.read('assets/logo.bin')).toBe('old');

  const downloading = page.waitForEvent('download');
  await onRow(page, 'logo (2).bin', 'Download');
  const download = await downloading;
  expect([download.suggestedFilename(), readFileSync(await download.path())]).toEqual(['logo (2).bin', buffer]);

  const cdp = await page.context().newCDPSession(page);
  const { x, y } = await item(page, 'assets').boundingBox();
  const data = { items: [], files: [dropped, sandbox.write('../c.txt', 'c')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await cdp.send('Input.dispatchDragEvent', { type, x: x + 50, y: y + 10, data });
  await expect(report(page)).toContainText('Uploaded 2 files.');
  expect([sandbox.read('assets/kit/deep/b.txt'), sandbox.read('assets/c.txt')]).toEqual(['b', 'c']);
  await expect(page.locator('.composer .attachment, .composer[data-dragging]')).toHaveCount(0);
});

test('a search in files opens its matches, and Markdown is shown rendered', async ({ app, open, page, sandbox }) => {
  sandbox.write('src/cart.ts', 'one\n  const total = 1;\n');
  sandbox.write('docs/guide.md', '# Guide\n\nThe Total,\nin [code](../src/cart.ts).\n\n![Logo](logo.svg)\n');
  sandbox.write('docs/logo.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"/>');
  await open({ scenario: {} });
  await app.expectState('idle');
  await page.keyboard.press('ControlOrMeta+Shift+F');
  const search = page.getByRole('region', { name: 'Search in files' });
  const field = search.getByRole('textbox', { name: 'Text to find' });
  await expect(field).toBeFocused();
  await page.keyboard.type('total');
  await expect(search.getByRole('status')).toHaveText('2 lines in 2 files.');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(status(page)).toContainText(/src\/cart\.ts.*Ln 2, Col 9/);
  await expectAccessible(page, '#panel');
  await app.button('Regular expression').click();
  await field.fill('(');
  await expect(search.getByRole('status')).toContainText('not a regular expression');
  await field.fill('T.tal,');
  await search.getByRole('button', { name: /The Total/ }).click();

  await panel(page).getByRole('button', { name: 'Preview' }).click();
  const preview = page.getByRole('article', { name: 'Preview of docs/guide.md' });
  await expect(preview.getByRole('heading')).toHaveText('Guide');
  await expect(preview.locator('br')).toHaveCount(0);
  await expect(preview.getByRole('img', { name: 'Logo' })).toHaveJSProperty('naturalWidth', 30);
  await expectAccessible(page, '#panel');
  await preview.getByRole('link', { name: 'code' }).click();
  await expect(status(page)).toContainText('src/cart.ts');
  await panel(page).getByRole('button', { name: 'guide.md', exact: true }).click();
  await expect(preview).toBeVisible();
  await search.getByRole('button', { name: /The Total/ }).click();
  await expect(status(page)).toContainText('Ln 3,');
});

test("a file opens in the user's editor at the cursor, here or over SSH", async ({ app, open, page, sandbox }) => {
  sandbox.write('a b.ts', 'one\ntwo\n');
  // No editor is installed here, so the links are noted in place of being followed.
  const links = [];
  await page.exposeFunction('noteLink', (href) => links.push(href));
  await page.addInitScript('HTMLAnchorElement.prototype.click = function () { noteLink(this.href); }');
  await open({ scenario: {} });
  await app.expectState('idle');
  await typeInto(page, 'a b.ts', 'x\n');
  await app.button('File actions').click();
  await pick(page, 'Open in your editor');
  await page.getByRole('combobox', { name: 'Editor' }).selectOption('Zed');
  await app.button('Open').click();
  await expect.poll(() => links).toEqual([`zed://file${sandbox.project}/a%20b.ts:2:1`]);

  await onFolder(page, 'Choose your editor');
  await page.getByRole('combobox', { name: 'The files are' }).selectOption('ssh');
  await page.getByRole('textbox', { name: 'SSH host' }).fill('ada@box');
  await page.getByRole('combobox', { name: 'Editor' }).selectOption('PyCharm');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    'no link that opens a file on another machine',
  );
  await page.getByRole('combobox', { name: 'Editor' }).selectOption('Cursor');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await page.reload();
  await onFolder(page, 'Open the folder in Cursor');
  await expect.poll(() => links[1]).toBe(`cursor://vscode-remote/ssh-remote+ada@box${sandbox.project}`);
});
