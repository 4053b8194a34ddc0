import { expect, selectOption, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const OPTIONS = [
  selectOption('effort', 'thought_level', 'medium', ['medium', 'high']),
  selectOption('model', 'model', 'the large model', ['the large model', 'small']),
  selectOption('mode', 'mode', 'default', ['default', 'bypassPermissions', 'plan']),
  ...['collaboration', 'personality', 'verbosity'].map((id) =>
    selectOption(id, undefined, 'usual', ['usual', 'other']),
  ),
  { type: 'boolean', id: 'web', name: 'Web search', currentValue: false },
];
const START = {
  scenario: {
    on: {
      'session/new': [{ reply: { sessionId: '$SESSION', configOptions: OPTIONS } }],
      wait: [{ say: 'Waiting' }, { until: 'cancel' }],
    },
  },
};
const prompts = (sandbox) =>
  expect.poll(() => sandbox.sent('session/prompt').map(({ params }) => params.prompt[0].text));

test('the options stand in one row and one order, and those that don’t fit are in a menu', async ({
  app,
  open,
  page,
}, info) => {
  await open(START);
  const row = page.locator('.composer').getByRole('combobox');
  await expect(row).toContainText(['DEFAULT', 'THE LARGE MODEL', 'MEDIUM']);
  const middles = await page
    .locator('.composer-controls .button:visible')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect()).map(({ y, height }) => y + height / 2));
  expect(new Set(middles).size).toBe(1);
  await expect(app.option('Verbosity')).toBeHidden();
  await app.pick('Verbosity', 'OTHER');
  await app.pick('Mode', 'BYPASSPERMISSIONS');
  await expect(app.option('Mode')).toHaveAttribute('data-tone', 'full-access');
  await app.button('More options').click();
  await expect(app.option('Verbosity')).toHaveText('OTHER');
  await page.screenshot({ path: info.outputPath('options.png') });
  await expectAccessible(page);
});

test('Shift+Tab goes round the modes without full access, and lets a keyboard user out', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(START);
  await expect(app.option('Mode')).toBeEnabled();
  for (const mode of ['PLAN', 'DEFAULT']) {
    await app.message.press('Shift+Tab');
    await expect(app.option('Mode')).toHaveText(mode);
    await expect(app.message).toBeFocused();
  }
  await app.prompt('wait');
  await expect(app.log).toContainText('Waiting');
  await app.message.press('Shift+Escape');
  await page.keyboard.press('Shift+Tab');
  await expect(app.message).not.toBeFocused();
  for (const key of ['Tab', 'Tab', 'Shift+Tab']) await page.keyboard.press(key);
  await expect(app.message).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(app.message).not.toBeFocused();
  expect(sandbox.sent('session/set_config_option').map(({ params }) => params.value)).toEqual(['plan', 'default']);
  await app.expectState('working');
});

test('Esc stops the turn and keeps the draft, unless it has something to close', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ ...START, config: { prompts: { mine: 'Mine' } } });
  await app.prompt('wait');
  await expect(app.log).toContainText('Waiting');
  await app.message.fill('/m');
  await expect(page.getByRole('listbox')).toBeVisible();
  await page.keyboard.press('Escape');
  for (const opens of [() => page.keyboard.press('ControlOrMeta+F'), () => app.option('Mode').click()]) {
    await opens();
    await expect(page.locator('.find-bar input, .picker-menu input')).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(page.locator('.find-bar input, .picker-menu input')).toBeHidden();
  }
  await app.expectState('working');
  expect(sandbox.sent('session/cancel')).toEqual([]);
  await app.message.press('Escape');
  await app.expectState('idle');
  await expect(app.message).toHaveValue('/m');
});

test('a saved prompt is made in Settings, lands in the config file, and completes after a slash', async ({
  app,
  open,
  page,
  sandbox,
}, info) => {
  await open(START);
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByRole('link', { name: 'Prompts' }).click();
  await app.button('Add prompt').click();
  await page.getByLabel('Name').fill('/tidy up');
  await page.getByLabel('Text').fill('Tidy this.\nKeep the tests green.');
  await app.button('Save').click();
  await expect(page.getByRole('dialog')).toContainText('can’t have a space');
  await page.getByLabel('Name').fill('/tidy');
  await app.button('Save').click();
  await expect(app.button('Edit /tidy')).toBeVisible();
  expect(JSON.parse(sandbox.read(sandbox.configFile)).prompts).toEqual({ tidy: 'Tidy this.\nKeep the tests green.' });
  await page.screenshot({ path: info.outputPath('prompts.png') });

  await app.button('New session').click();
  await app.message.fill('/ti');
  await expect(page.getByRole('option', { name: '/tidy, saved prompt' })).toBeVisible();
  await app.message.press('Enter');
  await expect(app.message).toHaveValue('Tidy this.\nKeep the tests green. ');
  await app.turn('/tidy Only a.ts');
  await prompts(sandbox).toEqual(['Tidy this.\nKeep the tests green. Only a.ts']);
});

test('the theme, the text size and the key that sends are kept, and reach other tabs', async ({
  app,
  context,
  open,
  page,
  sandbox,
}, info) => {
  const diff = { type: 'diff', path: '$CWD/a.ts', oldText: null, newText: 'fresh\n' };
  const update = {
    sessionUpdate: 'tool_call',
    toolCallId: 'a',
    title: 'Write a.ts',
    status: 'completed',
    content: [diff],
  };
  await open({ scenario: { on: { 'go\non': [{ update }, { say: 'Written' }] } } });
  await expect(app.message).toBeVisible();
  const settings = await context.newPage();
  await settings.goto(new URL('settings/appearance', page.url()).href);
  await settings.getByLabel('Theme').selectOption('Dark');
  await settings.getByLabel('Text size').selectOption('Larger');
  await settings.screenshot({ path: info.outputPath('appearance.png') });
  await settings.getByRole('link', { name: 'Keyboard' }).click();
  await settings.getByLabel('Send with').selectOption('mod-enter');
  await expect(settings.getByRole('region', { name: 'Shortcuts' })).toContainText(
    'Steer the running turnCtrl+Shift+Enter',
  );
  await expectAccessible(settings);
  await settings.close();

  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(23, 24, 27)');
  await page.reload();
  await app.message.fill('go');
  await app.message.press('Enter');
  await page.keyboard.type('on');
  await app.message.press('ControlOrMeta+Enter');
  await prompts(sandbox).toEqual(['go\non']);
  await expect(app.log.getByText('Written')).toHaveCSS('font-size', '18.75px');
  await expect(app.diffs().locator('.view-lines').last()).toHaveCSS('line-height', '25px');
  await expect(app.diffs().locator('.monaco-editor').last()).toHaveClass(/vs-dark/);
  await page.screenshot({ path: info.outputPath('larger.png') });
  await app.turn('The driver sends too');
  await page.keyboard.press('ControlOrMeta+/');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Previous or next prompt');
  await page.screenshot({ path: info.outputPath('shortcuts.png') });
  await expectAccessible(page);
});
