import { execFileSync } from 'node:child_process';
import { expect, FlybridgePage, nodeCommand, test } from '@flybridge/driver';

const scenario = {
  on: { go: [{ say: 'At work' }, { untilFile: '$CWD/finish' }], wait: [{ say: 'At work' }, { until: 'cancel' }] },
};

test('the page says what is unsent, and the next tab sends it, once and in order', async ({
  app,
  context,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('first');
  proxy.cut();
  for (const text of ['one', 'two', 'three']) await app.prompt(text);
  await expect(page.getByText('Waiting to be sent: 3 messages.')).toBeVisible();
  await expect(app.log).toContainText(/one\s*Not sent yet/);
  await expect(app.queued).toHaveText([/two\s*Not sent yet/, /three\s*Not sent yet/]);
  await page.close();

  proxy.restore();
  const tabs = await Promise.all([context.newPage(), context.newPage()]);
  await Promise.all(tabs.map((tab) => tab.goto(sandbox.link)));
  const later = new FlybridgePage(tabs[0]);
  await later.sessions.getByRole('link').click();
  await expect(later.log).toContainText('Echo: three');
  expect(sandbox.prompts()).toEqual(['first', 'one', 'two', 'three']);
});

test('a link that has died without closing is noticed by the first command, and Stop gets through', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.prompt('wait');
  await expect(app.log).toContainText('At work');
  proxy.swallow();
  await app.prompt('later');
  await app.button('Stop').click();
  await expect(page.getByText('Waiting to be sent: 1 message, 1 stop request.')).toBeVisible();
  proxy.cut();
  proxy.restore();
  await app.expectState('idle');
  await expect(app.queued).toHaveText([/^later/]);
  expect(sandbox.prompts()).toEqual(['wait']);
});

test('a prompt for a session that was deleted meanwhile comes back in the box for a new one', async ({
  app,
  openBehindProxy,
  otherDevice,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('first');
  await page.reload();
  await app.expectState('idle');
  proxy.cut();
  await app.prompt('Worth keeping');
  await app.button('New session').click();
  const phone = await otherDevice();
  await phone.page.goto(sandbox.link.replace(/:\d+/, `:${sandbox.port}`));
  await phone.sessions.getByRole('link').click();
  await phone.sessionAction('Delete');
  await phone.button('Delete').click();
  await expect(phone.sessions.getByRole('link')).toHaveCount(0);
  proxy.restore();
  await expect(app.sessions.getByRole('link')).toHaveCount(0);
  await page.reload();
  await expect(app.message).toHaveValue('Worth keeping');
});

test('a message past the socket’s limit is refused by the page, which stays online', async ({ app, open, page }) => {
  await open({ scenario });
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByRole('textbox', { name: 'For all agents' }).evaluate((box) => {
    box.hidden = true;
    Object.getOwnPropertyDescriptor(HTMLTextAreaElement.prototype, 'value').set.call(box, '語'.repeat(3_000_000));
    box.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await app.button('Save directories').click();
  await expect(app.alert).toHaveText('This is too large to send. The limit is 8 MiB.');
  await app.button('New session').click();
  await app.turn('hello');
});

test('a full disk stops the turn with one alert, and the session goes on once there is room', async ({
  app,
  page,
  sandbox,
}) => {
  const go = [{ say: 'Before. ' }, { untilFile: '$CWD/full' }, { say: 'After.' }, { until: 'forever' }];
  // Without a trace, which could not be written either.
  const bridge = sandbox.run(['--port', '0', '--agent', nodeCommand(...sandbox.scenarioAgent({ on: { go } }).args)]);
  const limit = (size) => execFileSync('prlimit', ['--pid', `${bridge.pid}`, `--fsize=${size}:`]);
  await page.goto(await bridge.link());
  await app.prompt('go');
  await expect(app.log).toContainText('Before.');
  limit(1);
  sandbox.write('full');
  await app.expectState('failed');
  await expect(app.alert).toContainText(/The turn was stopped because the bridge can’t save.*Free some space/);
  await app.prompt('again');
  await expect(page.getByText('Not sent: The bridge can’t save')).toBeVisible();
  await expect(app.message).toHaveValue('again');

  limit('unlimited');
  await expect(app.log).toContainText(/Before\. After\..*The turn was stopped/);
  await app.turn('again');
  await expect(app.log).toContainText('Echo: again');
});

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

test('a prompt that has never been sent can be removed or taken back, and one that may have arrived can’t', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('first');
  proxy.cut();
  await expect(page.getByText('Offline.')).toBeVisible();
  for (const text of ['one', 'two', 'three', 'four']) await app.prompt(text);
  await expect(app.queued).toHaveCount(3);
  await press(app.queued.nth(1), 'Remove');
  await press(app.log, 'Edit');
  await expect(app.message).toHaveValue('one');
  await expect(page.getByText('Waiting to be sent: 2 messages.')).toBeVisible();
  proxy.restore();
  await expect(app.log).toContainText('Echo: four');
  await app.expectState('idle');

  proxy.swallow();
  await app.prompt('five');
  proxy.cut();
  await expect(app.log).toContainText(/five\s*Not sent yet/);
  await expect(app.button('Remove')).toHaveCount(0);
  proxy.restore();
  await expect(app.log).toContainText('Echo: five');
  expect(sandbox.prompts()).toEqual(['first', 'two', 'four', 'five']);
});

test('the first prompt of a new session can be taken back too, and sent again', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.expectState('idle');
  proxy.cut();
  await expect(page.getByText('Offline.')).toBeVisible();
  await app.prompt('hasty');
  await press(app.log, 'Edit');
  await expect(app.message).toHaveValue('hasty');
  proxy.restore();
  await expect(page.getByText('Offline.')).toBeHidden();
  await app.prompt('considered');
  await expect(app.log).toContainText('Echo: considered');
  expect(sandbox.prompts()).toEqual(['considered']);
});

test('a prompt that one tab has removed is not sent by another', async ({
  app,
  context,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('first');
  const other = new FlybridgePage(await context.newPage());
  await other.page.goto(sandbox.link);
  await expect(other.sessions.getByRole('link')).toBeVisible();
  proxy.cut();
  for (const tab of [page, other.page]) await expect(tab.getByText('Offline.')).toBeVisible();
  await app.prompt('regretted');
  await other.sessions.getByRole('link').click();
  await press(other.log, 'Remove');
  await expect(app.log).not.toContainText('regretted');
  proxy.restore();
  await app.prompt('last');
  await expect(other.log).toContainText('Echo: last');
  expect(sandbox.prompts()).toEqual(['first', 'last']);
});

test('a change to the queue that waits for the bridge is marked on its row', async ({ app, openBehindProxy }) => {
  const proxy = await openBehindProxy({ scenario });
  for (const text of ['go', 'one', 'two', 'three']) await app.prompt(text);
  await expect(app.button('Send now')).toHaveCount(3);
  proxy.cut();
  await press(app.queued.nth(0), 'Remove');
  await press(app.queued.nth(2), 'Move up');
  await expect(app.queued).toHaveText([
    /^one\s*Will be removed when you reconnect/,
    /^three\s*Will be moved/,
    /^two\s*Send now/,
  ]);
  proxy.restore();
  await expect(app.queued).toHaveText([/^three\s*Send now/, /^two\s*Send now/]);
});

test('a session that is opened offline has the title and the state that the list has', async ({
  app,
  openBehindProxy,
  page,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('Mend the cart');
  await app.button('New session').click();
  await page.reload();
  await expect(app.sessions.getByRole('link')).toContainText('Mend the cart');
  proxy.cut();
  await app.sessions.getByRole('link').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mend the cart');
  await expect(page.locator('.screen-status')).toHaveText('Ready');
  await expect(page.getByText('The conversation will be shown when the bridge is back.')).toBeVisible();
  proxy.restore();
  await expect(app.log).toContainText('Echo: Mend the cart');
});
