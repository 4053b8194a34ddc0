import { test as base, expect } from './fixtures.ts';
import { expectShellOutput, expectTheMainJob } from './main-job.ts';
import { startNginx } from './nginx.ts';
import { CLIENT_SECRET } from './openid-provider.ts';
import { unitLaunch } from './unit.ts';

const test = base.extend({
  /** The service behind nginx, as a client of the provider. Returns the public URL. */
  start: ({ bridge, certificate, machine, provider }, use) =>
    use(async (allow, { env, providerDown, ...client } = {}) => {
      const { host, bridgePort } = await startNginx(machine);
      const url = `https://${host}/flybridge/`;
      if (!providerDown) await provider.start({ redirectUri: `${url}auth/callback`, ...client });
      const launch = unitLaunch(machine, 'systemd/flybridge.env', {
        'PORT=4780': `PORT=${bridgePort}`,
        'dev.example.com': host,
      });
      Object.assign(launch.env, {
        NODE_EXTRA_CA_CERTS: certificate.certFile,
        FLYBRIDGE_OIDC_ISSUER: provider.issuer,
        FLYBRIDGE_OIDC_CLIENT_ID: 'flybridge',
        FLYBRIDGE_ALLOW: allow,
        ...(!client.isPublic && { FLYBRIDGE_OIDC_CLIENT_SECRET: CLIENT_SECRET }),
        ...env,
      });
      await bridge.start(launch, bridgePort);
      return url;
    }),
});

async function expectRefused(app, url, reason) {
  await expect(app.alert).toContainText(reason);
  await app.page.goto(url);
  await expect(app.page.getByRole('link', { name: 'Sign in with' })).toBeVisible();
  await expect(app.sessions).toHaveCount(0);
}

/** Logs in at the provider, and returns the address that it sends the browser back to, without going there. */
async function callbackFor(page, url, user) {
  await page.goto(url);
  await page.getByRole('link', { name: 'Sign in with' }).click();
  await expect(page.getByRole('textbox', { name: 'User' })).toBeVisible();
  const step = async (address, options) =>
    (await page.request.fetch(address, { maxRedirects: 0, ignoreHTTPSErrors: true, ...options })).headers().location;
  return new URL(await step(await step(page.url(), { method: 'POST', form: { user } })));
}

test('a user whose verified e-mail is allowed does the main job, and their shell lacks the client secret', async ({
  app,
  bridge,
  page,
  provider,
  start,
}) => {
  const url = await start('email:ada@example.com');
  await page.goto(url);
  await provider.signIn(page, 'ada');
  await expectTheMainJob(app, url);
  await expectShellOutput(app, `echo "found $(env | grep -c ${CLIENT_SECRET})"`, 'found 0');
  expect(await bridge.command('audit')).toContain('ada@example.com');
  expect(bridge.process.stderr).not.toContain(CLIENT_SECRET);
});

test('a deep link leads to its session after the sign-in', async ({
  app,
  bridge,
  otherDevice,
  page,
  provider,
  start,
}) => {
  await start('subject:ada', { isPublic: true });
  await page.goto(await bridge.command('link'));
  await app.prompt('Fix it');
  await app.expectState('waiting');

  const phone = await otherDevice();
  await phone.page.goto(page.url());
  await provider.signIn(phone.page, 'ada');
  await expect(phone.permission).toBeVisible();
  expect(phone.page.url()).toBe(page.url());
});

for (const claimsInIdToken of [false, true]) {
  const source = claimsInIdToken ? 'the ID token' : 'the UserInfo endpoint';

  test(`a member of an allowed group gets in and nobody else, with claims from ${source}`, async ({
    app,
    otherDevice,
    page,
    provider,
    start,
  }) => {
    const url = await start('group:platform', {
      claimsInIdToken,
      env: { FLYBRIDGE_OIDC_SCOPES: 'openid email groups' },
    });
    await page.goto(url);
    await provider.signIn(page, 'ada');
    await expectRefused(app, url, 'allow-list');

    const member = await otherDevice();
    await member.page.goto(url);
    await provider.signIn(member.page, 'grace');
    await expect(member.message).toBeVisible();
  });

  test(`an allowed e-mail address does not count unless it is verified, with claims from ${source}`, async ({
    app,
    page,
    provider,
    start,
  }) => {
    const url = await start('email:ada@example.com', { claimsInIdToken });
    await page.goto(url);
    await provider.signIn(page, 'unverified');
    await expectRefused(app, url, 'not verified');
    expect(provider.exchanges).toBe(1);
  });
}

test('a user who is not on the allow-list is refused, and the audit log says who', async ({
  app,
  bridge,
  page,
  provider,
  start,
}) => {
  const url = await start('email:ada@example.com,subject:linus');
  await page.goto(url);
  await provider.signIn(page, 'grace');
  await expectRefused(app, url, 'allow-list');
  expect(await bridge.command('audit')).toMatch(/sign-in-refused.*grace@example.com/);
});

test('a callback works once, even with the cookies of the browser that began it', async ({
  app,
  otherDevice,
  page,
  provider,
  start,
}) => {
  const url = await start('subject:ada');
  const callback = await callbackFor(page, url, 'ada');
  const cookies = await page.context().cookies();
  await page.goto(callback.href);
  await expect(app.message).toBeVisible();

  const other = await otherDevice();
  await other.page.context().addCookies(cookies);
  await other.page.goto(callback.href);
  await expectRefused(other, url, 'did not confirm');
  expect(provider.exchanges).toBe(1);
});

test('a callback with the wrong state is refused before its code is used', async ({ app, page, provider, start }) => {
  const url = await start('subject:ada');
  const callback = await callbackFor(page, url, 'ada');
  callback.searchParams.set('state', 'x'.repeat(43));
  await page.goto(callback.href);
  await expectRefused(app, url, 'begun in another browser');
  expect(provider.exchanges).toBe(0);
});

test('a callback does not work in a browser that did not begin it', async ({ otherDevice, page, provider, start }) => {
  const url = await start('subject:ada');
  const callback = await callbackFor(page, url, 'ada');
  const other = await otherDevice();
  await other.page.goto(callback.href);
  await expectRefused(other, url, 'begun in another browser');
  expect(provider.exchanges).toBe(0);
});

test('a user who cancels at the provider can try again', async ({ app, page, provider, start }) => {
  await page.goto(await start('subject:ada'));
  await page.getByRole('link', { name: 'Sign in with' }).click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(app.alert).toContainText('did not confirm');
  await provider.signIn(page, 'ada');
  await expect(app.message).toBeVisible();
});

test('the bridge starts while the provider is down, and signs users in once it is back', async ({
  app,
  page,
  provider,
  start,
}) => {
  const url = await start('subject:ada', { providerDown: true });
  await page.goto(url);
  await page.getByRole('link', { name: 'Sign in with' }).click();
  await expect(app.alert).toContainText('can’t reach the identity provider');
  await provider.start({ redirectUri: `${url}auth/callback` });
  await provider.signIn(page, 'ada');
  await expect(app.message).toBeVisible();
});
