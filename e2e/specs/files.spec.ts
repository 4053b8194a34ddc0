import { readFileSync, truncateSync } from 'node:fs';
import { call, editing, expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const LONG = Array.from({ length: 300 }, (_, at) => `const line${at + 1} = ${at + 1};\n`).join('');
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';

const panel = (page) => page.getByRole('tabpanel', { name: 'Files' });
const item = (page, name) => page.getByRole('treeitem', { name, exact: true });
const code = (page) => page.locator('.file-editor .view-lines');
const status = (page) => page.locator('.file-status');
const editorOf = (page, path) => panel(page).getByRole('textbox', { name: path });
const showFiles = (page) => page.getByRole('tab', { name: 'Files' }).click();

/** Types without waiting for the dialog or its results, as a fast typist does. */
async function goTo(page, typed, path = typed) {
  await page.keyboard.press('ControlOrMeta+P');
  await page.keyboard.type(`${typed}\n`);
  await expect(editorOf(page, path)).toBeFocused();
}

test.use({ viewport: { width: 1440, height: 900 } });

test('the tree is worked by keyboard, follows the disk, marks changes and copes with a huge folder', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ '.gitignore': 'many/\n', 'src/cart.ts': 'cart\n', 'src/tax.ts': 'tax\n' });
  sandbox.shell('mkdir many; cd many; seq 5000 | xargs touch');
  await open({
    scenario: { on: { go: editing('echo more >> src/cart.ts; echo new > src/new.ts', 'src/cart.ts', 'src/new.ts') } },
  });
  await showFiles(page);
  const tree = page.getByRole('tree', { name: 'Files' });
  const expectCursor = async (name) =>
    expect(tree).toHaveAttribute('aria-activedescendant', await item(page, name).getAttribute('id'));
  await tree.press('ArrowRight');
  await expect(item(page, '1')).toHaveAttribute('aria-setsize', '5000');
  await tree.press('End');
  await expect(item(page, '5000')).toBeInViewport();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(100);
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowLeft', 'ArrowLeft', 's', 'ArrowRight']) await tree.press(key);
  await expectCursor('src');
  await expect(item(page, 'tax.ts')).toHaveAttribute('aria-level', '2');
  for (const key of ['ArrowRight', 'Enter']) await tree.press(key);
  await expect(editorOf(page, 'src/cart.ts')).toBeFocused();

  await app.turn('go');
  await expect(item(page, 'new.ts')).toHaveAccessibleDescription(/Added by this session/);
  await expect(item(page, 'cart.ts')).toHaveAccessibleDescription(/Modified by this session/);
  await expect(item(page, 'src')).toHaveAccessibleDescription(/Has changes/);
  await expect(item(page, 'tax.ts')).toHaveAccessibleDescription('src/tax.ts');
  await expect(code(page)).toContainText('more');
  await expectAccessible(page, '#panel');
});

test('a save waits for the bridge and changes only what was typed, and a character that does not fit loses nothing', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const mixed = sandbox.write('src/mixed.txt', '\ufeffone\r\ntwo\nthree');
  const latin = sandbox.write('latin.txt', Buffer.from('café\n', 'latin1'));
  await open({ scenario: {} });
  await app.message.click();
  await goTo(page, 'mixd:2', 'src/mixed.txt');
  await expect(app.message).toHaveValue('');
  await page.keyboard.type('2 ');
  await sandbox.restart('SIGTERM', async () => {
    await page.keyboard.press('ControlOrMeta+S');
    await expect(status(page)).toContainText('Saves when the bridge is back');
  });
  await expect.poll(() => readFileSync(mixed, 'utf8')).toBe('\ufeffone\r\n2 two\nthree');
  await expect(status(page)).toHaveText(/txtLn 2, Col 3UTF-8 with BOMMixed line ends/);

  await app.command('Go to file');
  await page.getByRole('option', { name: 'latin.txt' }).click();
  await expect(editorOf(page, 'latin.txt')).toBeFocused();
  await page.keyboard.insertText('→');
  await app.button('Save').click();
  await expect(app.alert).toContainText('Latin-1, has no "→" (line 1)');
  expect(readFileSync(latin, 'latin1')).toBe('café\n');
  await app.button('Save as UTF-8').click();
  await expect.poll(() => sandbox.read('latin.txt')).toBe('→café\n');
  await expect(app.alert).toBeHidden();
});

test('edits to a file that changes underneath are compared, and then written or dropped', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('a.txt', 'first\n');
  await open({ scenario: {} });
  await app.message.click();
  await goTo(page, 'a.txt');
  await page.keyboard.type('mine-');
  sandbox.write('a.txt', 'second\n');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(app.alert).toContainText('has changed on disk');
  expect(sandbox.read('a.txt')).toBe('second\n');
  // A save that the page knows to be in conflict opens the comparison by itself.
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByRole('region', { name: 'Comparison with the disk' })).toContainText(/second/);
  await app.button('Reload').click();
  await expect(code(page)).toHaveText('second');

  await code(page).click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(code(page)).toHaveText('mine-first');
  await expect(app.alert).toContainText('has changed on disk.');
  sandbox.write('a.txt', 'third\n');
  await expect(app.alert).toContainText('has changed on disk again.');
  await app.button('Compare').click();
  await expect(page.getByRole('region', { name: 'Comparison with the disk' })).toContainText(/third/);
  await app.button('Overwrite').click();
  await expect.poll(() => sandbox.read('a.txt')).toBe('mine-first\n');

  await code(page).click();
  await page.keyboard.type('last');
  sandbox.shell('rm a.txt');
  await app.button('Create it again').click();
  await expect(app.alert).toBeHidden();
  expect(sandbox.read('a.txt')).toBe('mine-first\nlast');
});

test('unsaved edits outlive another file, another session and a reload, until they are discarded', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('a.txt', 'a');
  sandbox.write('b.txt', 'b');
  await open({ scenario: {} });
  await app.turn('hello');
  await goTo(page, 'a.txt');
  await page.keyboard.type('kept-');
  await goTo(page, 'b.txt');
  await app.button('New session').click();
  await app.button('a.txt, unsaved').click();
  await expect(editorOf(page, 'a.txt')).toBeFocused();
  await page.keyboard.type('too-');
  await page.reload();
  await expect(code(page)).toHaveText('kept-too-a');
  expect(sandbox.read('a.txt')).toBe('a');

  await app.button('Close a.txt').click();
  await app.button('Discard edits').click();
  await expect(code(page)).toHaveText('b');
  await app.button('Close b.txt').click();
  expect(await page.evaluate('monaco.editor.getModels().length')).toBe(0);
  await page.reload();
  await item(page, 'a.txt').click();
  await expect(code(page)).toHaveText('a');
});

test('paths in the conversation open at their line, and a selection goes into the prompt', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const path = sandbox.write('src/long.ts', LONG);
  const diff = {
    type: 'diff',
    path,
    oldText: 'const line249 = 249;\nold\n',
    newText: 'const line249 = 249;\nconst line250',
  };
  const go = [
    call('read', { title: `Look at ${path}`, status: 'completed', locations: [{ path, line: 200 }] }),
    call('edit', { title: 'Mend it', kind: 'edit', status: 'completed', content: [diff] }),
    {
      say: 'See `src/long.ts:120`, [the start](src/long.ts#L3), `long.ts:60`, `src/absent.ts`, `console.log` and `later.txt`.',
    },
  ];
  await open({ scenario: { on: { go, make: editing('touch later.txt', 'later.txt') } } });
  await app.turn('go');
  await app.unfold();
  for (const [link, line] of [
    [app.log.getByRole('button', { name: 'Look at' }).getByText('src/long.ts', { exact: true }), 200],
    [app.log.getByRole('link', { name: 'src/long.ts', exact: true }), 250],
    [app.log.getByRole('link', { name: 'src/long.ts:120' }), 120],
    [app.log.getByRole('link', { name: 'long.ts:60' }), 60],
    [app.log.getByRole('link', { name: 'the start' }), 3],
  ]) {
    await link.click();
    await expect(status(page)).toContainText(`Ln ${line},`);
    await expect(code(page).getByText(`line${line} `)).toBeInViewport();
  }
  await expect(app.log.getByRole('link', { name: /absent|console|later/ })).toHaveCount(0);

  for (const key of ['Shift+ArrowDown', 'Shift+ArrowDown']) await page.keyboard.press(key);
  await app.button('Add to message').click();
  await expect(app.message).toBeFocused();
  await app.turn('Why?');
  await expect
    .poll(() => sandbox.prompts().at(-1))
    .toBe('Why?\n\nsrc/long.ts:3-4\n```\nconst line3 = 3;\nconst line4 = 4;\n```');
  await app.turn('make');
  await expect(app.log.getByRole('link', { name: 'later.txt' })).toBeVisible();
});

test('a phone shows the tree or the file, and says what it does not open', async ({ app, open, page, sandbox }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  sandbox.write('dot.png', Buffer.from(PIXEL, 'base64'));
  sandbox.write('data.bin', Buffer.of(1, 2, 0));
  sandbox.write('<b>&odd #1.txt', 'odd');
  truncateSync(sandbox.write('huge.log'), 5 * 1024 * 1024);
  sandbox.write('../private', 'private');
  sandbox.shell('ln -s ../private away');
  await open({ scenario: {} });
  await app.button('Show changes, files and terminal').click();
  await showFiles(page);
  for (const [name, shown] of [
    ['dot.png', '1 × 1'],
    ['data.bin', 'Binary file'],
    ['huge.log', 'the limit is 4 MiB'],
    ['away', "outside this session's folder"],
    ['<b>&odd #1.txt', 'odd'],
  ]) {
    await item(page, name).click();
    await expect(page.locator('.file-body')).toContainText(shown);
    await expect(page.getByRole('tree')).toBeHidden();
    expect((await page.locator('.file-view').boundingBox()).width).toBe(390);
    await app.button('Show the tree').click();
  }
});
