import { readFileSync } from 'node:fs';
import { FlybridgePage } from '@flybridge/driver';
import { startCaddy } from './caddy.ts';
import { expect, test } from './fixtures.ts';
import { expectTheMainJob } from './main-job.ts';
import { startNginx } from './nginx.ts';
import { request } from './request.ts';
import { unitLaunch } from './unit.ts';

/** Each starts the proxy and the bridge, and returns the public URL. */
const PROXIES = {
  async nginx({ machine, bridge }, more) {
    const { host, bridgePort } = await startNginx(machine, more);
    const substitutions = { 'PORT=4780': `PORT=${bridgePort}`, 'dev.example.com': host };
    await bridge.start(unitLaunch(machine, 'systemd/flybridge.env', substitutions), bridgePort);
    return `https://${host}/flybridge/`;
  },
  async Caddy({ machine, bridge }) {
    const { host, bridgePort, bridgeCommand } = await startCaddy(machine);
    await bridge.start(bridge.byHand(bridgeCommand), bridgePort);
    return `https://${host}/flybridge/`;
  },
};

// nginx finds it where its file says.
test.beforeEach(({ certificate }) => certificate);

test('heartbeats keep an idle socket open past a time-out of 30 s in nginx', async ({ app, bridge, machine, page }) => {
  await PROXIES.nginx({ machine, bridge }, { 'proxy_read_timeout 10m': 'proxy_read_timeout 30s' });
  const opening = page.waitForEvent('websocket');
  await page.goto(await bridge.command('link'));
  const socket = await opening;
  await app.prompt('Fix it');
  await app.expectState('waiting');
  const idleSince = Date.now();
  // This fails if the socket closes first.
  await socket.waitForEvent('framereceived', { predicate: () => Date.now() - idleSince > 35_000, timeout: 90_000 });
  await app.answer('Allow');
  await app.expectState('idle');
  expect(socket.isClosed()).toBe(false);
});

for (const [name, start] of Object.entries(PROXIES)) {
  test(`the main job works through ${name}, with TLS and a prefix`, async ({ app, bridge, machine, page }) => {
    const base = await start({ machine, bridge });
    const link = await bridge.command('link');
    expect(link).toContain(`${base}#token=`);
    await page.goto(link);
    await expectTheMainJob(app, base);
    expect(await page.context().cookies()).toMatchObject([{ path: '/flybridge/', secure: true, httpOnly: true }]);

    await page.goto(base.slice(0, -1));
    await expect(app.sessions).toContainText('Fix it');
    expect((await request(`${base}readyz`)).status).toBe(200);
    expect((await request(`${base}api/signed-in`)).status).toBe(401);
    expect((await request(`${base}metrics`)).status).toBe(401);
  });

  test(`behind ${name}, the bridge learns a client's address, and the client can't choose it`, async ({
    bridge,
    machine,
  }) => {
    const base = await start({ machine, bridge });
    const secret = (await bridge.command('link')).split('#token=')[1];
    const headers = {
      authorization: `Bearer ${secret}`,
      'x-forwarded-for': '203.0.113.9',
      'x-forwarded-host': 'other.example.com',
    };
    expect((await request(`${base}api/sign-in`, { method: 'POST', headers, from: '127.0.0.7' })).status).toBe(200);
    await expect.poll(() => bridge.command('audit')).toContain('127.0.0.7');
    expect(await bridge.command('audit')).not.toContain('203.0.113.9');
  });
}

test('the page rides out a restart of the service behind nginx, whose log never has the secret', async ({
  bridge,
  machine,
  page,
}) => {
  // Not the fixture, since Chromium logs each of nginx's 502s as an error.
  const app = new FlybridgePage(page);
  const { host, bridgePort } = await startNginx(machine);
  const launch = unitLaunch(machine, 'systemd/flybridge.env', {
    'PORT=4780': `PORT=${bridgePort}`,
    'dev.example.com': host,
  });
  await bridge.start(launch, bridgePort);
  const link = await bridge.command('link');
  await page.goto(link);
  await app.prompt('Fix it');
  await app.expectState('waiting');

  expect(await bridge.terminate()).toBe(0);
  await page.waitForResponse((response) => response.status() === 502);
  await bridge.start(launch, bridgePort);
  await app.expectState('stopped');

  const log = readFileSync(machine.path('/run/nginx/access.log'), 'utf8');
  expect(log).toContain('/flybridge/api/sign-in');
  expect(log).not.toContain(link.split('#token=')[1]);
});

test('nginx sends plain HTTP on to HTTPS', async ({ machine }) => {
  const { host, httpPort } = await startNginx(machine);
  expect(await request(`http://dev.example.com:${httpPort}/flybridge/settings`)).toMatchObject({
    status: 308,
    headers: { location: `https://${host}/flybridge/settings` },
  });
});
