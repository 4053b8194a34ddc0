import { ask, call, expect, runCommand, test } from '@flybridge/driver';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { expectAccessible } from './accessible.ts';

const settings = (app) => app.showSettings('Access');
const signInHeading = (app) => app.page.getByRole('heading', { name: 'Sign in to Flybridge' });

test('a phone is paired by its QR code, once, and is out at once when it is revoked', async ({
  app,
  openBehindProxy,
  otherDevice,
}) => {
  await openBehindProxy({ scenario: {} });
  await settings(app);
  await app.button('Pair a device').click();
  const { data, width, height } = PNG.sync.read(await app.page.getByRole('img', { name: 'QR code' }).screenshot());
  const scanned = jsQR(new Uint8ClampedArray(data), width, height).data;
  await expectAccessible(app.page);
  const [phone, late] = [await otherDevice(), await otherDevice()];
  await phone.page.goto(scanned);
  await phone.turn('hello');
  await phone.message.fill('half a thought');
  await expect(app.page.getByRole('dialog')).toContainText(/Chrome on Linux is signed in/);
  await app.button('Done').click();
  await late.page.goto(scanned);
  await expect(late.alert).toContainText('has been used');

  const devices = app.page.getByRole('region', { name: 'Devices' }).getByRole('listitem');
  await expect(devices).toHaveText([/This device.*By the link/, /Connected.*By a pairing code/]);
  await app.page.getByRole('region', { name: 'Audit log' }).scrollIntoViewIfNeeded();
  await app.button('Revoke').click();
  await expect(phone.page.getByText('This device has been signed out')).toBeVisible();
  await expect(app.page.getByRole('region', { name: 'Audit log' }).getByRole('listitem').first()).toContainText(
    'Revoked',
  );

  await app.button('Pair a device').click();
  await phone.page.getByLabel('Sign-in link').fill(await app.page.getByLabel('Pairing link').inputValue());
  await phone.button('Sign in').click();
  await expect(phone.message).toHaveValue('half a thought');
});

test('signing out holds through a reload, and the link signs in again', async ({ app, open, sandbox }) => {
  await open();
  await settings(app);
  await app.button('Sign out').click();
  await expect(signInHeading(app)).toBeVisible();
  await app.page.reload();
  await expect(signInHeading(app)).toBeVisible();
  await app.page.goto(sandbox.link);
  await expect(app.message).toBeVisible();
});

test('a read-only link shows one session live, offers nothing to do, and ends when it is revoked', async ({
  app,
  openBehindProxy,
  otherDevice,
}) => {
  const edit = {
    toolCallId: 'e',
    title: 'Edit a.ts',
    kind: 'edit',
    content: [{ type: 'diff', path: '$CWD/a.ts', oldText: 'old', newText: 'fresh' }],
  };
  await openBehindProxy({
    scenario: {
      on: { go: [...runCommand({ command: 'echo printed' }), call('e', edit), ask(edit), { say: 'All done' }] },
    },
  });
  await app.turn('hello');
  await app.sessionAction('Share a read-only link');
  await app.button('Create link').click();
  const viewer = await otherDevice();
  await viewer.page.goto(await app.page.getByRole('textbox', { name: 'Read-only link' }).inputValue());
  await expect(viewer.log).toContainText('Echo: hello');
  await expect(app.page.getByRole('dialog')).toContainText('1 viewer now');
  await expectAccessible(app.page);
  await app.button('Close').click();

  await app.prompt('go');
  await viewer.expectState('waiting');
  await expect(viewer.terminals).toContainText('printed');
  await expect(viewer.log).toContainText(/Edit a.ts.*No result yet/s);
  for (const absent of [
    viewer.permission,
    viewer.message,
    viewer.sessions,
    viewer.button('Edit from here'),
    viewer.page.getByRole('link'),
  ])
    await expect(absent).toHaveCount(0);
  await app.answer('Allow');
  await viewer.page.reload();
  await expect(viewer.log).toContainText('All done');
  await expect(viewer.diffs()).toContainText('fresh');
  await expectAccessible(viewer.page);

  await settings(app);
  await app.page.getByRole('region', { name: 'Read-only links' }).getByRole('button', { name: 'Revoke' }).click();
  await expect(viewer.alert).toContainText('has been revoked');
  await expect(viewer.log).toHaveCount(0);
});

test('links can be told apart, a revoked one is no longer offered, and a new one opens in its tab', async ({
  app,
  sandbox,
  otherDevice,
}) => {
  await sandbox.start({ scenario: {} });
  await app.page.goto(sandbox.link);
  await app.turn('hello');
  await app.sessionAction('Share a read-only link');
  const field = app.page.getByRole('textbox', { name: 'Read-only link' });
  const rows = app.page.getByRole('list', { name: 'Links to this session' }).getByRole('listitem');
  const create = async (count) => {
    await app.button('Create link').click();
    await expect(rows).toHaveCount(count);
    return field.inputValue();
  };
  const kept = await create(1);
  const revoked = await create(2);
  const viewer = await otherDevice();
  await viewer.page.goto(revoked);
  await expect(viewer.log).toContainText('Echo: hello');

  await rows.filter({ hasText: '1 viewer now' }).getByRole('button', { name: 'Revoke' }).click();
  await expect(viewer.alert).toContainText('has been revoked');
  await expect.soft(field).toHaveCount(0);
  await expect.soft(rows).toHaveText([new RegExp(`Ends in ${kept.slice(-6)}`)]);
  await viewer.page.goto(kept);
  await expect(viewer.log).toContainText('Echo: hello');

  await app.page.getByRole('textbox', { name: 'Label' }).fill('For the review');
  const labelled = await create(2);
  await app.button('Close').click();
  await settings(app);
  await expect(app.page.getByRole('region', { name: 'Read-only links' }).getByRole('listitem').last()).toHaveText(
    new RegExp(`For the review.*Ends in ${labelled.slice(-6)}`),
  );
});

test('behind a proxy that vouches for the user, the page signs in by itself or says why not', async ({
  app,
  sandbox,
  otherDevice,
}) => {
  await sandbox.start({
    scenario: {},
    args: ['--proxy-email-header', 'X-Email', '--trusted-proxy', '127.0.0.1', '--allow', 'email:kim@example.com'],
  });
  const other = await otherDevice();
  for (const [{ page }, email] of [
    [app, 'kim@example.com'],
    [other, 'lee@example.com'],
  ]) {
    await page.context().setExtraHTTPHeaders({ 'X-Email': email });
    await page.goto(new URL('/', sandbox.link).href);
  }
  await app.turn('hello');
  await expect(other.alert).toContainText('lee@example.com is not on this bridge’s allow-list');
});
