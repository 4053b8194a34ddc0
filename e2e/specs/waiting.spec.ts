import { ask, expect, FlybridgePage, test } from '@flybridge/driver';

const scenario = {
  on: {
    go: [{ say: 'At work' }, { untilFile: '$CWD/finish' }],
    wait: [{ say: 'At work' }, { until: 'cancel' }],
    ask: [ask({ toolCallId: 't', title: 'Do it' }), { say: 'Went on' }],
  },
};
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const inOrder = (...texts) => texts.map((text) => new RegExp(`^${text}`));
const showSettings = (app) => app.showSettings('Access');

async function goOffline(app, proxy) {
  proxy.cut();
  await expect(app.page.getByText('Offline.')).toBeVisible();
}

/** A reload in which the page that is left never gets to send anything. */
async function reloadOnline({ page }, proxy) {
  const url = page.url();
  await page.goto('about:blank');
  proxy.restore();
  await page.goto(url);
}

test('a prompt and its Stop both survive a reload, in order', async ({ app, openBehindProxy }) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('first');
  await goOffline(app, proxy);
  await app.prompt('wait');
  await app.button('Stop').click();
  await expect(app.page.getByText('Waiting to be sent: 1 message, 1 stop request.')).toBeVisible();
  await reloadOnline(app, proxy);
  await expect(app.log).toContainText(/wait.*Stopped\./);
  await app.expectState('idle');
});

test('an answer and a new name survive a reload', async ({ app, openBehindProxy, page, sandbox }) => {
  const proxy = await openBehindProxy({ scenario });
  await app.prompt('ask');
  await expect(app.button('Allow')).toBeEnabled();
  await goOffline(app, proxy);
  await app.button('Allow').click();
  await app.sessionAction('Rename');
  await page
    .getByRole('dialog', { name: /^Rename/ })
    .getByRole('textbox')
    .fill('Named offline');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Waiting to be sent: 1 answer, 1 change.')).toBeVisible();
  await reloadOnline(app, proxy);
  await expect(app.log).toContainText('Went on');
  await expect(app.sessions).toContainText('Named offline');
  expect(sandbox.answers('session/request_permission')).toHaveLength(1);
});

test('a Revoke outlives its tab, and is sent by one that was open already', async ({
  app,
  context,
  openBehindProxy,
  otherDevice,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  const phone = await otherDevice();
  await phone.page.goto(sandbox.link);
  await expect(phone.message).toBeVisible();
  const other = new FlybridgePage(await context.newPage());
  await other.page.goto(sandbox.link);
  await expect(other.message).toBeVisible();
  await showSettings(app);
  await expect(app.button('Revoke')).toBeVisible();
  await goOffline(app, proxy);
  await app.button('Revoke').click();
  await page.close();
  proxy.restore();
  await expect(phone.page.getByText('This device has been signed out')).toBeVisible();
});

for (const tab of ['open', 'closed']) {
  test(`what waited through a revocation is not sent unasked, with the tab ${tab}`, async ({
    app,
    openBehindProxy,
    otherDevice,
    page,
    sandbox,
  }) => {
    const proxy = await openBehindProxy({ scenario });
    await app.prompt('ask');
    await expect(app.button('Allow')).toBeEnabled();
    const url = page.url();
    await goOffline(app, proxy);
    await app.button('Allow').click();
    await app.prompt('Typed by a stranger');
    if (tab === 'closed') await page.goto('about:blank');
    const owner = await otherDevice();
    await owner.page.goto(sandbox.link.replace(/:\d+/, `:${sandbox.port}`));
    await showSettings(owner);
    await owner.button('Revoke').click();
    await expect(owner.button('Revoke')).toHaveCount(0);
    proxy.restore();
    if (tab === 'open') await expect(page.getByText('This device has been signed out')).toBeVisible();
    await page.goto(url + new URL(sandbox.link).hash);
    await expect(app.message).toHaveValue('Typed by a stranger');
    await expect(page.getByText(/Dropped while waiting: 1 answer\..*signed out/)).toBeVisible();
    await app.answer('Allow');
    await app.expectState('idle');
    expect(sandbox.prompts()).toEqual(['ask']);
  });
}

test('a deletion that has waited for a day is reported, and not carried out', async ({
  app,
  openBehindProxy,
  page,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.turn('first');
  await app.sessionAction('Delete');
  await expect(app.button('Delete')).toBeEnabled();
  await goOffline(app, proxy);
  await app.button('Delete').click();
  await page.clock.setFixedTime(Date.now() + 24 * 60 * 60_000);
  await reloadOnline(app, proxy);
  await expect(page.getByText(/Dropped while waiting: 1 change\..*more than an hour/)).toBeVisible();
  await app.turn('still here');
});

test('a queue that is reordered and added to with the bridge down runs as the page showed it', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  for (const text of ['go', 'one', 'two', 'three']) await app.prompt(text);
  await expect(app.button('Send now')).toHaveCount(3);
  await sandbox.restart('SIGTERM', async () => {
    await expect(page.getByText('Offline.')).toBeVisible();
    for (const _ of [1, 2]) await press(app.queued.filter({ hasText: 'three' }), 'Move up');
    await press(app.queued.filter({ hasText: 'two' }), 'Move up');
    await app.prompt('four');
    await expect(app.queued).toHaveText(inOrder('three', 'two', 'one', 'four'));
  });
  await expect(app.button('Send now')).toHaveCount(4);
  await expect(app.queued).toHaveText(inOrder('three', 'two', 'one', 'four'));
  await app.button('Resume').click();
  await expect.poll(() => sandbox.prompts()).toEqual(['go', 'three', 'two', 'one', 'four']);
});

test('a first prompt that is taken back is on the new-session page after a reload', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  await app.expectState('idle');
  await goOffline(app, proxy);
  await app.prompt('hasty');
  await press(app.log, 'Edit');
  await reloadOnline(app, proxy);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('New session');
  await expect(app.message).toHaveValue('hasty');

  await app.expectState('idle');
  await goOffline(app, proxy);
  await app.message.press('Enter');
  await press(app.log, 'Remove');
  await app.button('Undo').click();
  await expect(app.message).toHaveValue('hasty');
  proxy.restore();
  await app.message.press('Enter');
  await expect(app.log).toContainText('Echo: hasty');
  expect(sandbox.prompts()).toEqual(['hasty']);
});

test('prompts that an earlier release left in the outbox are sent, in order', async ({ app, open, page, sandbox }) => {
  await open({ scenario });
  await app.turn('first');
  const sessionId = page.url().split('/').at(-1);
  const prompt = (id, text) => ({ id: id.repeat(20), sessionId, text, uploads: [], mentions: [], neverSent: true });
  const outbox = [prompt('c', 'one'), prompt('a', 'two'), { ...prompt('b', 'refused'), refusal: 'No room.' }];
  await page.evaluate((json) => localStorage.setItem('flybridge:/:outbox', json), JSON.stringify(outbox));
  await page.reload();
  await expect(app.log).toContainText('Echo: two');
  await expect(app.message).toHaveValue('refused');
  expect(sandbox.prompts()).toEqual(['first', 'one', 'two']);
});
