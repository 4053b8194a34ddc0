import { readFileSync } from 'node:fs';
import { test as base, expect } from './fixtures.ts';
import { expectTheMainJob } from './main-job.ts';
import { startOauth2Proxy } from './oauth2-proxy.ts';
import { request } from './request.ts';
import { unitLaunch } from './unit.ts';

const test = base.extend({
  start: ({ bridge, certificate, machine, provider }, use) =>
    use(async (more) => {
      const { host, bridgePort } = await startOauth2Proxy(machine, provider, certificate);
      const substitutions = {
        'PORT=4780': `PORT=${bridgePort}`,
        'dev.example.com': host,
        '/etc/': machine.path('/etc/'),
        ...more,
      };
      await bridge.start(unitLaunch(machine, 'oauth2-proxy/flybridge.env', substitutions), bridgePort);
      return { url: `https://${host}/`, direct: `http://127.0.0.1:${bridgePort}/` };
    }),
});

const AS_ADA = { 'X-Forwarded-User': 'ada', 'X-Forwarded-Email': 'ada@example.com' };

test('the main job works behind oauth2-proxy, with no link', async ({ app, bridge, page, provider, start }) => {
  const { url } = await start();
  await page.goto(url);
  await provider.logIn(page, 'ada');
  await expectTheMainJob(app, url);
  expect(await bridge.command('audit')).toContain('ada@example.com');
  for (const path of ['api/signed-in', 'favicon.ico']) expect((await request(url + path)).status).toBe(401);
});

test("a user whom the proxy admits must still be on the allow-list, and can't send another's name", async ({
  app,
  page,
  provider,
  start,
}) => {
  const { url } = await start();
  await page.setExtraHTTPHeaders(AS_ADA);
  await page.goto(url);
  await provider.logIn(page, 'grace');
  await expect(app.alert).toContainText('grace@example.com');
  await expect(app.sessions).toHaveCount(0);
});

test('a group from the proxy can be allowed', async ({ app, page, provider, start }) => {
  const { url } = await start({ 'email:ada@example.com': 'group:platform' });
  await page.goto(url);
  await provider.logIn(page, 'grace');
  await expect(app.message).toBeVisible();
});

test('the proxy does not pass on an unverified e-mail address', async ({ bridge, page, provider, start }) => {
  const { url } = await start();
  await page.goto(url);
  const callback = page.waitForResponse(/oauth2\/callback/);
  await provider.logIn(page, 'unverified');
  expect((await callback).status()).toBeGreaterThanOrEqual(400);
  expect(await bridge.command('audit')).not.toContain('ada@example.com');
});

test("another user of the machine can't go round the proxy without its secret", async ({ machine, start }) => {
  const { direct } = await start();
  const signIn = async (headers) =>
    (await request(`${direct}api/sign-in`, { method: 'POST', headers: { ...AS_ADA, ...headers } })).status;
  expect(await signIn()).toBe(401);
  expect(await signIn({ 'X-Flybridge-Proxy-Secret': 'x'.repeat(64) })).toBe(401);
  expect(
    await signIn({ 'X-Flybridge-Proxy-Secret': readFileSync(machine.path('/etc/flybridge/proxy-secret'), 'utf8') }),
  ).toBe(200);
});
