import { ask, editing, expect, selectOption, test, update } from '@flybridge/driver';

test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

/** Every control that is on top is large enough for a finger, is seen without a hover, and makes iOS zoom in on nothing. */
async function expectTouchable(page) {
  const faults = () =>
    page.locator('button, a[href], input, select, textarea, summary, [role="treeitem"]').evaluateAll((controls) =>
      controls.flatMap((control) => {
        const target = control.closest('label') ?? control;
        const { x, y, width, height } = target.getBoundingClientRect();
        const onTop = target.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        if (!onTop || control.closest('.monaco-editor, .xterm, .markdown p')) return [];
        const isField = control.matches('input:not([type="radio"], [type="checkbox"]), select, textarea');
        const fault =
          (Math.round(Math.min(width, height)) < 44 && `${width} × ${height}`) ||
          (!control.checkVisibility({ opacityProperty: true }) && 'invisible') ||
          (isField && Number.parseFloat(getComputedStyle(control).fontSize) < 16 && 'small text');
        return fault ? `${control.ariaLabel ?? control.textContent}: ${fault}` : [];
      }),
    );
  await expect.poll(faults).toEqual([]);
}

test('the main job, with a finger: prompt, approve, review, read a file, run a command, come back', async ({
  app,
  open,
  page,
}) => {
  await open();
  await app.message.tap();
  await page.keyboard.type('Fix the failing test');
  await expectTouchable(page);
  await app.button('Send').tap();
  await expect(app.diffs(app.permission)).toContainText('13 hidden lines');
  await expect(app.diffs(app.permission)).not.toHaveClass(/side-by-side/);
  await expectTouchable(page);
  const title = page.getByRole('heading', { level: 1 });
  expect(await title.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await app.button('Allow').tap();
  await app.expectState('idle');
  await expect(app.terminals.last()).toContainText('4 of 4 tests pass');
  await expectTouchable(page);

  await app.button('Review').tap();
  await expect(app.button('Keep hunk')).toBeVisible();
  await expectTouchable(page);
  await app.changedFile('cart.js').getByRole('button', { name: 'Keep file' }).tap();
  await expect(app.tab('Changes')).toHaveText('Changes');
  await app.tab('Files').tap();
  await page.getByRole('treeitem', { name: 'cart.js' }).tap();
  await expect(page.locator('.file-editor')).toContainText('FREE_SHIPPING_FROM');
  await expectTouchable(page);
  await app.tab('Terminal').tap();
  await page.getByRole('textbox', { name: 'Command line' }).fill('grep -c ">= FREE" cart.js | sed s/^/found:/');
  await app.button('Enter').tap();
  await expect(page.getByRole('tabpanel').locator('.xterm-rows')).toContainText('found:1');
  await expectTouchable(page);
  await app.button('Close the side panel').tap();

  await app.button('Show sessions').tap();
  await expectTouchable(page);
  await page.getByRole('link', { name: 'Settings' }).tap();
  await expect(app.button('Add MCP server')).toBeVisible();
  await expectTouchable(page);
  await app.button('Show sessions').tap();
  await app.sessions.getByRole('link').tap();
  await expect(app.log.getByRole('table')).toBeInViewport();
  await page.setViewportSize({ width: 844, height: 390 });
  await expectTouchable(page);
});

test('every choice of a new session is in reach, and dialogs keep clear of the notch, the home indicator and the keyboard', async ({
  app,
  context,
  open,
  page,
  sandbox,
}) => {
  const insets = { top: 47, bottom: 34 };
  await (await context.newCDPSession(page)).send('Emulation.setSafeAreaInsetsOverride', { insets });
  const bottomOf = (locator) => locator.evaluate((element) => element.getBoundingClientRect().bottom);
  const configOptions = ['model', 'mode', 'effort'].map((id) =>
    selectOption(id, undefined, 'usual', ['usual', 'other']),
  );
  const go = [
    ask({ toolCallId: 't', kind: 'execute', rawInput: { command: 'npm test' } }),
    ...editing('echo 1 > a', 'a'),
  ];
  sandbox.commit();
  await open({ scenario: { on: { 'session/new': [{ reply: { sessionId: '$SESSION', configOptions } }], go } } });
  for (const name of ['Agent', 'Where', 'Model']) await expect(app.option(name)).toBeInViewport({ ratio: 1 });
  await app.button('More options').tap();
  for (const name of ['Mode', 'Effort']) await expect(app.option(name)).toBeInViewport({ ratio: 1 });
  await expectTouchable(page);
  await app.button('More options').tap();
  expect((await app.button('Show sessions').boundingBox()).y).toBeGreaterThanOrEqual(insets.top);
  expect(await bottomOf(page.locator('.composer'))).toBeLessThanOrEqual(844 - insets.bottom);

  await app.pick('Where', 'Worktree');
  await app.message.fill('go');
  await app.button('Send').tap();
  await expect(app.permission).toContainText('npm test');
  await expectTouchable(page);
  await app.button('Allow').tap();
  await app.expectState('idle');
  await page.getByRole('button', { name: /^Worktree / }).tap();
  const apply = app.button('Apply to main checkout');
  await expect(page.getByRole('dialog')).toContainText('1 file to apply');
  await expectTouchable(page);
  expect(await bottomOf(page.getByRole('dialog'))).toBeCloseTo(844);
  expect(await bottomOf(apply)).toBeLessThanOrEqual(844 - insets.bottom);
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 444 });
    visualViewport.dispatchEvent(new Event('resize'));
  });
  expect(await bottomOf(page.getByRole('dialog'))).toBeCloseTo(444);
  expect((await page.getByRole('dialog').boundingBox()).y).toBeGreaterThanOrEqual(insets.top);
  await apply.tap();
  await expect(page.getByRole('dialog')).toContainText('All of its work is in the main checkout.');
  expect(sandbox.shell('git status --porcelain')).toBe('?? a\n');
});

test('the mode has room beside the meter, and a request hides none of the sheet’s tabs', async ({
  app,
  open,
  page,
}) => {
  const configOptions = ['mode', 'model'].map((id) => selectOption(id, id, 'manual', ['manual', 'other']));
  const go = [update('usage_update', { used: 62_000, size: 200_000, cost: { amount: 12.34, currency: 'USD' } })];
  const more = [...editing('echo 1 > a', 'a'), ask({ toolCallId: 't', title: 'Publish' })];
  await open({ scenario: { on: { 'session/new': [{ reply: { sessionId: '$SESSION', configOptions } }], go, more } } });
  await app.turn('go');
  await expect(page.getByRole('button', { name: /^Account and usage/ })).toContainText('31%');
  await expect(app.option('Mode')).toBeInViewport({ ratio: 1 });

  await app.prompt('more');
  await app.expectState('waiting');
  await app.show('Changes');
  await expect(app.button('Needs you')).toBeVisible();
  for (const name of ['Changes', 'Inspector']) await expect(app.tab(name)).toBeInViewport({ ratio: 1 });
  await expectTouchable(page);
});

test('Enter breaks the line, Back closes one sheet at a time, and a sheet names its session', async ({
  app,
  open,
  page,
}, info) => {
  await open({ scenario: { on: { 'go\nx': editing('echo 1 > a', 'a') } } });
  await app.message.tap();
  for (const key of ['g', 'o', 'Enter', 'x']) await page.keyboard.press(key);
  await expect(app.message).toHaveValue('go\nx');
  await app.button('Send').tap();
  await app.button('Review').tap();
  const session = page.url();
  await expect(page.locator('.panel-title')).toHaveText('go x');
  await expect(app.changedFile('a')).toBeVisible();
  await page.screenshot({ path: info.outputPath('sheet.png') });
  await page.keyboard.press('ControlOrMeta+K');
  await expect(app.palette).toBeVisible();
  for (const sheet of [app.palette, page.getByRole('tabpanel')]) {
    await expect(sheet).toBeVisible();
    await expect.poll(() => page.evaluate(() => history.state)).not.toBeNull();
    await page.goBack();
    await expect(sheet).toBeHidden();
    expect(page.url()).toBe(session);
  }

  await app.button('Show sessions').tap();
  await page.goBack();
  await expect(app.sessions).toBeHidden();
  // Neither a sheet that has led elsewhere nor one that was closed by its button costs a press of Back.
  await app.button('Show sessions').tap();
  await page.getByRole('link', { name: 'Settings' }).tap();
  await expect(app.button('Add MCP server')).toBeVisible();
  await page.screenshot({ path: info.outputPath('settings.png') });
  await app.button('Add MCP server').tap();
  await app.button('Close').tap();
  await page.goBack();
  await expect(page).toHaveURL(session);
  await expect(app.log).toBeVisible();
});

for (const [where, width, height] of [
  ['on its side', 844, 340],
  ['above the keyboard', 390, 400],
]) {
  test(`${where}, a request shows its subject and its buttons together`, async ({ app, open, page }, info) => {
    const options = [
      { optionId: 'always', name: 'Always allow npm publish', kind: 'allow_always' },
      { optionId: 'yes', name: 'Allow', kind: 'allow_once' },
      { optionId: 'no', name: 'Reject', kind: 'reject_once' },
    ];
    const request = (toolCall) => ({ request: 'session/request_permission', params: { toolCall, options } });
    const diff = { type: 'diff', path: '$CWD/a.ts', oldText: 'before\n', newText: 'after\n'.repeat(30) };
    const go = [
      ...editing('echo 1 > a', 'a'),
      update('plan', { entries: [{ content: 'Publish', status: 'in_progress', priority: 'high' }] }),
      request({ toolCallId: 'c', kind: 'execute', rawInput: { command: 'npm publish --access public' } }),
      request({ toolCallId: 'd', title: 'Edit a.ts', kind: 'edit', content: [diff] }),
    ];
    const configOptions = ['model', 'mode'].map((id) => selectOption(id, id, 'usual', ['usual', 'other']));
    await open({ scenario: { on: { 'session/new': [{ reply: { sessionId: '$SESSION', configOptions } }], go } } });
    await app.prompt('go');
    await page.setViewportSize({ width, height });
    for (const subject of ['npm publish --access public', 'before']) {
      const parts = [
        app.permission.getByRole('heading'),
        app.permission.getByText(subject, { exact: true }).last(),
        ...options.map(({ name }) => app.button(name)),
        app.button('Stop'),
      ];
      for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
      await page.screenshot({ path: info.outputPath(`${subject.slice(0, 3)}.png`) });
      await app.answer('Allow');
    }
  });
}
