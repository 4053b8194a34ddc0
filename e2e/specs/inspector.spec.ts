import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ask, call, expect, programs, test, update } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const list = (page) => page.getByRole('listbox', { name: 'Traffic' });
const rows = (page, name) => list(page).getByRole('option', { name });
const selected = (page) => list(page).getByRole('option', { selected: true });
const details = (page) => page.getByRole('region', { name: 'Details' });
const search = (page) => page.getByRole('searchbox', { name: 'Search the traffic' });

async function expectAccessibleInBothSchemes(page) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}

test.use({ viewport: { width: 1440, height: 900 } });

test('a violation is found and explained, leads to its entry and back, and a request is written by hand', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const go = [call('t', { title: '<b>Build</b>', status: 'done' }), { stderr: 'A warning' }, { say: 'Built.' }];
  // The sandbox holds all that it traces to the schema, which a person's own requests need not follow.
  await open({
    scenario: { on: { go, '_mine/ping': [{ reply: { pong: '$SESSION' } }], '_mine/hang': [{ until: 'forever' }] } },
    args: ['--trace-dir', join(sandbox.root, 'own-traces')],
  });
  await app.show('Inspector');
  await expect(rows(page, /^Request session\/new, from Flybridge to .*, [\d.]+ m?s/)).toBeVisible();
  await app.turn('go');
  await expect(rows(page, /^Standard error.*A warning/)).toBeVisible();
  await rows(page, /1 violation, tool_call · <b>Build<\/b>/).click();
  await expect(details(page).getByRole('listitem')).toHaveText(
    'params.update.status is "done", but must be one of "pending", "in_progress", "completed" or "failed".',
  );
  await expect(details(page).locator('[data-faulty]')).toHaveText('"status": "done"');
  await expectAccessibleInBothSchemes(page);

  await app.button('Show in the conversation').click();
  await expect(app.log.locator('[data-pointed]')).toContainText('<b>Build</b>');
  await app.button('Show in the Inspector').first().click();
  await expect(rows(page)).toHaveText([/session\/prompt.*go/, /session\/prompt.*end_turn/]);
  await list(page).press('Home');
  await app.button('Go to the reply').click();
  await expect(selected(page)).toContainText('end_turn');
  await page.keyboard.press('Escape');
  await expect(list(page)).toBeFocused();
  await expect(details(page)).toBeHidden();

  const dialog = page.getByRole('dialog', { name: 'Send a request' });
  const method = dialog.getByRole('combobox', { name: 'Method' });
  await app.button('Send a request').click();
  await method.fill('session/load');
  await expect(dialog.getByRole('status')).toContainText('params.cwd is required, but missing.');
  await expectAccessible(page);
  await method.fill('_mine/ping');
  await method.press('Enter');
  await expect(details(page).getByRole('region', { name: 'Reply' })).toContainText(/"pong": "session-\d+"/);
  await app.button('Edit and send again').click();
  await method.fill('_mine/hang');
  await app.button('Send request').click();
  await app.button('Cancel the request').click();
  await expect(selected(page)).toContainText('cancelled');

  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Export the trace').click()]);
  const trace = readFileSync(await download.path(), 'utf8')
    .trimEnd()
    .split('\n')
    .map(JSON.parse);
  expect(trace.at(-1)).toMatchObject({ from: 'client', msg: { method: '$/cancel_request' } });
});

test('the shortcut leads into the list, a notification is sent by hand, and a masked request says why it can’t be', async ({
  app,
  open,
  page,
}) => {
  await open({ scenario: {}, config: { mcpServers: { docs: { command: 'true', env: { A: 'b' } } } } });
  await app.turn('hello');
  await page.keyboard.press('ControlOrMeta+Alt+m');
  await expect(list(page)).toBeFocused();
  await rows(page, /^Request session\/new/).click();
  await expect(details(page)).toContainText(
    'can’t be edited and sent again, since the log lacks the values that were masked',
  );

  await app.button('Send a request').click();
  await page.getByRole('combobox', { name: 'Method' }).fill('session/cancel');
  await app.button('Send notification').click();
  await expect(selected(page)).toHaveAccessibleName(/^Notification session\/cancel.*written by hand/);
});

test('a long log is windowed, follows its end, and keeps the reader’s place while it drops lines', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const filler = {
    repeat: 1_500,
    steps: [update('usage_update', { used: 1, size: 2, _meta: { pad: 'x'.repeat(2_000) } })],
  };
  const go = [
    filler,
    { repeat: 1_000, steps: [{ say: 'w$COUNT ' }] },
    { untilFile: '$CWD/on' },
    filler,
    { repeat: 300, steps: filler.steps },
    { say: 'last' },
  ];
  await open({ scenario: { on: { go } } });
  await app.show('Inspector');
  await app.prompt('go');
  await expect(rows(page, /w1000\b/)).toBeInViewport();
  expect(await rows(page).count()).toBeLessThan(60);

  await list(page).press('Home');
  await expect(selected(page)).toContainText('Started');
  await list(page).press('End');
  await expect(selected(page)).toContainText('w1000');
  await list(page).evaluate((box) => box.scrollBy(0, -500 * 28));
  const middle = rows(page, /w495\b/);
  await expect(middle).toBeInViewport();
  const place = await middle.boundingBox();
  sandbox.write('on');
  await app.expectState('idle');
  await expect(page.getByText(/[\d,]+ older lines dropped/)).toBeVisible();
  await expect.poll(() => middle.boundingBox()).toEqual(place);

  await app.button('Newest').click();
  await expect(rows(page, /^Reply session\/prompt/)).toBeInViewport();
  await search(page).fill('chunk -"w');
  await expect(rows(page)).toHaveText([/last/]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a chain is a sequence diagram, from which the wrapped copy and the entry are a tap away', async ({
    app,
    open,
    page,
    sandbox,
  }) => {
    const agent = sandbox.scenarioAgent({ on: { go: [ask({ toolCallId: 't', title: 'Do it' }), { say: 'Done' }] } });
    const proxies = [{ name: 'Logger', command: process.execPath, args: [programs.rawProxy, 'proxy'] }];
    await open({ agent: 'mine', config: { agents: { mine: { name: 'Mine', ...agent, proxies } } } });
    await app.prompt('go');
    await app.answer('Allow');
    await app.expectState('idle');
    await app.show('Inspector');
    await expect(page.getByRole('list', { name: 'Lifelines' }).getByRole('listitem')).toHaveText([
      'Flybridge',
      'Logger',
      'Mine',
    ]);
    await expect(rows(page, /Done$/)).toHaveCount(2);
    await rows(page, /from Mine to Logger.*Done$/).tap();
    await app.button('As delivered').tap();
    await expect(details(page)).toContainText('"method": "proxy/successor"');
    await expect(selected(page)).toBeInViewport();
    await expectAccessibleInBothSchemes(page);

    await app.button('Show in the conversation').tap();
    await expect(app.log.locator('[data-pointed]')).toContainText('Done');
    await app.button('Show in the Inspector').first().tap();
    await expect(rows(page, /session\/prompt/)).toHaveCount(4);
    await expect(rows(page)).toHaveCount(4);
    await expect(app.button('Show the conductor’s deliveries too')).toBeInViewport({ ratio: 1 });
  });
});
