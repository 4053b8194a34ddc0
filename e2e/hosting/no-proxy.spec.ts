import { expect, test } from './fixtures.ts';
import { expectTheMainJob } from './main-job.ts';
import { newPort, PRIVATE_ADDRESS } from './network.ts';
import { request } from './request.ts';

const COMMAND = ['flybridge', '--no-open', '--no-print-link', '--host', '0.0.0.0'];

test("the main job works over the bridge's own TLS", async ({ app, bridge, certificate, page }) => {
  const port = newPort();
  const url = `https://dev.example.com:${port}/`;
  const tls = ['--tls-cert', certificate.certFile, '--tls-key', certificate.keyFile];
  await bridge.start(bridge.byHand([...COMMAND, '--port', String(port), '--public-url', url, ...tls]), port, 'https');
  expect((await request(`${url}healthz`, { ca: certificate.cert })).status).toBe(200);
  await page.goto(await bridge.command('link'));
  await expectTheMainJob(app, url);
  expect(await page.context().cookies()).toMatchObject([{ secure: true }]);
});

test('plain HTTP on a private network must be accepted by name, and then works without a secure context', async ({
  app,
  bridge,
  machine,
  page,
}) => {
  const port = newPort();
  const url = `http://${PRIVATE_ADDRESS}:${port}/`;
  const command = [...COMMAND, '--port', String(port), '--public-url', url];
  expect(await machine.attempt(bridge.byHand(command))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--accept-unencrypted-network'),
  });

  await bridge.start(bridge.byHand([...command, '--accept-unencrypted-network']), port);
  await page.goto(await bridge.command('link'));
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await expectTheMainJob(app, url);
});
