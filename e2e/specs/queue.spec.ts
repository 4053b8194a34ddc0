import { ask, expect, test } from '@flybridge/driver';

const scenario = {
  on: { go: [{ say: 'At work' }, { untilFile: '$CWD/finish' }], wait: [{ say: 'At work' }, { until: 'cancel' }] },
};
const press = (row, name) => row.getByRole('button', { name, exact: true }).click();
const inOrder = (...texts) => texts.map((text) => new RegExp(`^${text}`));

test('prompts typed during a turn wait, on every page, and are edited, reordered and removed', async ({
  app,
  open,
  sandbox,
  otherDevice,
}) => {
  await open({ scenario });
  await app.prompt('go');
  for (const text of ['one', 'two', 'three', 'four']) await app.prompt(text);
  await expect(app.message).toHaveValue('');
  const phone = await otherDevice();
  await phone.page.goto(sandbox.link);
  await expect(phone.sessions.getByRole('link')).toContainText('4 queued');
  await phone.sessions.getByRole('link').click();

  await press(phone.queued.nth(2), 'Remove');
  await expect(app.queued).toHaveText(inOrder('one', 'two', 'four'));
  await press(app.queued.nth(2), 'Move up');
  await expect(app.queued).toHaveText(inOrder('one', 'four', 'two'));
  await app.page.keyboard.press('Enter');
  await expect(app.queued).toHaveText(inOrder('four', 'one', 'two'));
  await app.queued.nth(0).locator('p').dragTo(app.queued.nth(2).locator('p'));
  await expect(phone.queued).toHaveText(inOrder('one', 'two', 'four'));

  await press(app.queued.nth(0), 'Edit');
  await app.page.getByRole('textbox', { name: 'Queued text' }).pressSequentially(' more');
  await expect(phone.queued.first()).toContainText('Being edited');
  sandbox.write('finish');
  await app.expectState('idle');
  await app.page.reload();
  await app.page.getByRole('textbox', { name: 'Queued text' }).press('Enter');
  await expect(phone.log).toContainText('Echo: four');
  expect(sandbox.prompts()).toEqual(['go', 'one more', 'two', 'four']);
  await expect(app.queued).toHaveCount(0);
});

test('Stop and a crash hold the queue, "Send now" goes ahead of it, and Resume lets it go', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  for (const text of ['wait', 'one', 'wait', 'two']) await app.prompt(text);
  await expect(app.log).toContainText('At work');
  await press(app.queued.nth(1), 'Send now');
  await expect(app.log).toContainText(/Stopped\..*wait.*At work/);
  await page.keyboard.press('Control+.');
  await app.expectState('idle');
  await expect(page.getByText('2 queued · held until you resume')).toBeVisible();
  await sandbox.restart('SIGKILL');
  await app.expectState('stopped');
  await app.button('Resume').click();
  await expect(app.log).toContainText('Echo: two');
  expect(sandbox.prompts()).toEqual(['wait', 'wait', 'one', 'two']);
});

test('an edit of a prompt that another page has removed is not lost', async ({
  app,
  open,
  page,
  sandbox,
  otherDevice,
}) => {
  await open({ scenario });
  for (const text of ['go', 'one']) await app.prompt(text);
  await press(app.queued.first(), 'Edit');
  await page.getByRole('textbox', { name: 'Queued text' }).fill('much better');
  const phone = await otherDevice();
  await phone.page.goto(page.url() + new URL(sandbox.link).hash);
  await press(phone.queued.first(), 'Remove');
  await expect(app.alert).toHaveText('This message has already been sent or removed.');
  await app.button('Send as a new message').click();
  await expect(phone.queued).toHaveText(inOrder('much better'));
});

test('Edit takes keys at once, however slow the bridge is, and a long prompt loses nothing', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  const long = `${'word '.repeat(100)}end`;
  for (const text of ['go', 'one', long]) await app.prompt(text);
  const box = page.getByRole('textbox', { name: 'Queued text' });
  for (const index of [0, 1]) {
    await expect(app.queued.nth(index).getByRole('button', { name: 'Send now' })).toBeVisible();
    proxy.stall();
    await press(app.queued.nth(index), 'Edit');
    await page.keyboard.type(' more');
    await expect(box).toHaveValue(/ more$/);
    await page.keyboard.press('Enter');
    proxy.restore();
    await expect(box).toBeHidden();
  }
  sandbox.write('finish');
  await expect.poll(() => sandbox.prompts()).toEqual(['go', 'one more', `${long} more`]);
});

test('"Send as a new message" closes the editor at once, so that it can’t be pressed twice', async ({
  app,
  openBehindProxy,
  otherDevice,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario });
  for (const text of ['go', 'one']) await app.prompt(text);
  await press(app.queued.first(), 'Edit');
  await page.keyboard.type(' more');
  const phone = await otherDevice();
  await phone.page.goto(page.url() + new URL(sandbox.link).hash);
  await press(phone.queued.first(), 'Remove');
  await expect(app.alert).toContainText('already been sent or removed');
  proxy.cut();
  await app.button('Send as a new message').click();
  await expect(page.getByRole('textbox', { name: 'Queued text' })).toBeHidden();
  proxy.restore();
  await expect(phone.queued).toHaveText(inOrder('one more'));
});

test('the queue makes room for a question when the window becomes as narrow as a phone', async ({
  app,
  open,
  page,
}) => {
  await open({ scenario: { on: { go: [ask({ toolCallId: 't', title: 'Do it' })] } } });
  for (const text of ['go', 'one']) await app.prompt(text);
  await expect(app.permission).toBeVisible();
  await expect(app.queued.getByRole('button', { name: 'Send now' })).toBeVisible();
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(app.button('1 queued')).toHaveAttribute('aria-expanded', 'false');
  await page.setViewportSize({ width: 1440, height: 900 });
  await expect(app.queued).toHaveText(inOrder('one'));
});

test('an edit that was left on a closed page shows in the list, and another page releases it', async ({
  app,
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  await open({ scenario });
  for (const text of ['go', 'one', 'two']) await app.prompt(text);
  const phone = await otherDevice();
  await phone.page.goto(page.url() + new URL(sandbox.link).hash);
  await press(phone.queued.first(), 'Edit');
  await phone.page.keyboard.type(' unsaved');
  await expect(app.queued.first()).toContainText('Being edited');
  await phone.page.close();
  await expect(app.sessions.getByRole('link')).toContainText('Working');
  sandbox.write('finish');
  await expect(app.sessions.getByRole('link')).toContainText('Queue held');
  await expect(page).toHaveTitle(/^\(1\) /);
  await expect(page.getByText('2 queued · held by an open edit')).toBeVisible();
  await press(app.queued.first(), 'Release');
  await expect(app.log).toContainText('Echo: two');
  expect(sandbox.prompts()).toEqual(['go', 'one', 'two']);
  await expect(app.sessions.getByRole('link')).not.toContainText('Queue held');
});
