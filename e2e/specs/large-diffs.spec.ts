import { EventEmitter, once } from 'node:events';
import { ask, editing, expect, test } from '@flybridge/driver';

const lines = (count) => Array.from({ length: count }, (_, at) => `export const value${at + 1} = ${at};\n`).join('');
const asking = (oldText, newText) => [
  ask({
    toolCallId: 'edit',
    title: 'Edit a.ts',
    kind: 'edit',
    content: [{ type: 'diff', path: '$CWD/a.ts', oldText, newText }],
  }),
];

/** Monaco is not downloaded until the returned function is called. */
async function holdTheEditor(page) {
  const loader = new EventEmitter();
  const released = once(loader, 'release');
  await page.context().route(/monaco-diff|review-editor/, (route) => released.then(() => route.continue()));
  return () => loader.emit('release');
}

/** Where a word is drawn. */
function placeOf(scope, word) {
  return scope.evaluate((element, wanted) => {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const at = texts.currentNode.textContent.indexOf(wanted);
      if (at === -1) continue;
      const range = new Range();
      range.setStart(texts.currentNode, at);
      range.setEnd(texts.currentNode, at + 1);
      const { x, y } = range.getBoundingClientRect();
      return [x, y];
    }
  }, word);
}

async function expectNoJump(app, scope, release, name) {
  const sketch = scope.getByRole('region', { name: 'Diff' });
  await expect(sketch).toContainText('CHANGED');
  await app.page.evaluate(() => document.fonts.ready);
  const before = await placeOf(sketch, 'CHANGED');
  await app.page.screenshot({ path: test.info().outputPath(`${name}-sketch.png`) });
  release();
  await expect(app.diffs(scope)).toContainText('CHANGED');
  await expect(sketch).toHaveCount(0);
  await app.page.screenshot({ path: test.info().outputPath(`${name}-editor.png`) });
  await expect
    .poll(async () =>
      (await placeOf(app.diffs(scope).locator('.editor.modified'), 'CHANGED')).map((value, axis) =>
        Math.round(Math.abs(value - before[axis]) / 3),
      ),
    )
    .toEqual([0, 0]);
}

const CHANGED = lines(60).replace('value10 ', 'first ').replace('value30 ', 'CHANGED ');

test('a request’s diff can be read and allowed before the editor has come, which then takes its place', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const release = await holdTheEditor(page);
  sandbox.write('a.ts', lines(60));
  await open({ scenario: { on: { go: asking(lines(60), lines(60).replace('value30 ', 'CHANGED ')) } } });
  await app.prompt('go');
  await expect(app.permission.getByRole('button', { name: 'Allow' })).toBeEnabled();
  await expectNoJump(app, app.permission, release, 'request');
});

test('so can a changed file', async ({ app, open, page, sandbox }) => {
  const release = await holdTheEditor(page);
  sandbox.commit({ 'a.ts': lines(60), '../next': CHANGED });
  await open({ scenario: { on: { go: editing('cp ../next a.ts', 'a.ts') } } });
  await app.turn('go');
  await app.show('Changes');
  await expectNoJump(app, app.changedFile('a.ts'), release, 'changes');
});

test('of a large file only the lines near its changes are loaded, with their numbers, and a hunk is reverted exactly', async ({
  app,
  open,
  page,
  sandbox,
}, info) => {
  const old = lines(20_000);
  const now = old.replace('value5000 ', 'one\nmore ').replace('value15000 ', 'CHANGED ');
  sandbox.commit({ 'a.ts': old, '../next': now });
  await open({ scenario: { on: { go: [...asking(old, now), ...editing('cp ../next a.ts', 'a.ts')] } } });
  await app.prompt('go');
  await expect(app.permission).toContainText('19,797 unchanged lines have not been loaded.');
  await app.permission.getByRole('button', { name: 'Load all lines' }).click();
  await expect(app.permission).not.toContainText('have not been loaded');
  await app.answer('Allow');
  await app.expectState('idle');

  await app.show('Changes');
  const file = app.changedFile('a.ts');
  await expect(app.diffs(file)).toContainText('CHANGED');
  await expect(file).toContainText('line 15001');
  await expect(file.locator('.editor.modified .line-numbers').filter({ hasText: '15001' })).toBeVisible();
  await expect(file).toContainText('19,797 unchanged lines');
  await page.screenshot({ path: info.outputPath('abridged.png') });
  await file
    .getByRole('button', { name: /^Revert hunk/ })
    .last()
    .click();
  await expect.poll(() => sandbox.read('a.ts')).toBe(old.replace('value5000 ', 'one\nmore '));
});

test('of a very long line, the change is shown and the rest is counted', async ({ app, open, page, sandbox }, info) => {
  const old = lines(60_000).replaceAll('\n', '');
  sandbox.commit({ 'a.js': old, '../next': old.replace('value30000 ', 'CHANGED ') });
  await open({ scenario: { on: { go: editing('cp ../next a.js', 'a.js') } } });
  await app.turn('go');
  await app.show('Changes');
  await expect(app.diffs(app.changedFile('a.js'))).toContainText(/unchanged\s*characters.*CHANGED/s);
  await page.screenshot({ path: info.outputPath('long-line.png') });
  expect(await page.locator('*').count()).toBeLessThan(5_000);
  await app.revert('a.js');
  expect(sandbox.read('a.js')).toBe(old);
});

test('on a phone, lines that wrap don’t push the change out of the plain diff', async ({ app, open, page }) => {
  await holdTheEditor(page);
  await page.setViewportSize({ width: 390, height: 844 });
  const old = lines(4).replaceAll('\n', ` // ${'word '.repeat(14)}\n`);
  await open({ scenario: { on: { go: asking(old, old.replace('value4 ', 'CHANGED ')) } } });
  await app.prompt('go');
  await expect(app.permission.getByText('CHANGED')).toBeInViewport({ ratio: 1 });
  await page.screenshot({ path: test.info().outputPath('phone.png') });
});
