import { nodeCommand, programs } from '@flybridge/driver';
import { APP_START, appIn, expectThePreview, RELABEL, runTheApp, VITE_APP } from '../specs/vite-app.ts';
import { startCaddy } from './caddy.ts';
import { commandIn, deployFile } from './deploy-file.ts';
import { expect, test } from './fixtures.ts';
import { newPort, PRIVATE_ADDRESS } from './network.ts';
import { startNginx } from './nginx.ts';
import { request } from './request.ts';
import { tool } from './tools.ts';

/** Starts the bridge in a project with the Vite app, and returns its link. */
async function serveTheApp({ machine, bridge }, command, port, scheme) {
  for (const [name, text] of Object.entries(VITE_APP)) machine.write(`/home/ada/code/${name}`, text);
  const agent = nodeCommand(programs.scenarioAgent, machine.write('scenario.json', JSON.stringify(RELABEL)));
  await bridge.start(bridge.byHand([...command, '--port', String(port), '--agent', agent]), port, scheme);
  return bridge.command('link');
}

/** As root, sshd would need an account and a folder of its own on the machine. */
const AS_NOBODY = ['unshare', '--user', '--map-user=65534', '--map-group=65534'];
const QUIET = ['flybridge', '--no-open', '--no-print-link'];

for (const [name, start, file] of [
  ['nginx', (machine) => startNginx(machine, {}, { preview: true }), 'nginx/flybridge-preview.conf'],
  ['Caddy', (machine) => startCaddy(machine, { preview: true }), 'caddy/preview.Caddyfile'],
]) {
  test(`the preview works behind ${name}, for the signed-in browser alone`, async ({
    app,
    bridge,
    certificate: _,
    machine,
    page,
  }) => {
    const { host, bridgePort } = await start(machine);
    const text = deployFile(file, { '.example.com': `.example.com:${host.split(':')[1]}` });
    await page.goto(await serveTheApp({ machine, bridge }, commandIn(text, 'flybridge'), bridgePort));
    await expectThePreview(app);

    const src = await page.getByTitle('Preview', { exact: true }).getAttribute('src');
    expect(src).toMatch(/^https:\/\/\w+\.preview\.example\.com:/);
    for (const path of [src, '/', '/main.js', '/flybridge/'])
      expect((await request(new URL(path, src).href)).status, path).toBe(401);

    // The app is on the same site, so it can set a cookie that the page's host is sent first.
    const [{ name: ours }] = await page.context().cookies(`https://${host}/flybridge/`);
    await appIn(page)
      .locator('html')
      .evaluate(
        (_html, cookie) => Reflect.set(document, 'cookie', cookie),
        `${ours}=x; Domain=example.com; Path=/flybridge/api`,
      );
    await page.reload();
    await app.turn('Still here');
  });
}

test('behind a proxy without a wildcard name, the tab says what to set', async ({
  app,
  bridge,
  certificate: _,
  machine,
  page,
}) => {
  const { host, bridgePort } = await startNginx(machine);
  await page.goto(
    await serveTheApp({ machine, bridge }, [...QUIET, '--public-url', `https://${host}/flybridge/`], bridgePort),
  );
  await app.show('Preview');
  await app.button('Run dev').click();
  await expect(app.alert).toContainText('Start the bridge with --preview-url', APP_START);
});

test('the preview works through one SSH forward', async ({ app, bridge, machine, page }) => {
  const [bridgePort, sshPort, forwarded] = [newPort(), newPort(), newPort()];
  const link = new URL(await serveTheApp({ machine, bridge }, QUIET, bridgePort));
  const [hostKey, userKey] = ['host', 'user'].map((name) => `${machine.folder('/etc/ssh')}/${name}`);
  for (const key of [hostKey, userKey])
    await machine.run({ command: [tool('ssh-keygen'), '-q', '-t', 'ed25519', '-N', '', '-f', key] });
  const settings = [
    `ListenAddress 127.0.0.1:${sshPort}`,
    `HostKey ${hostKey}`,
    `AuthorizedKeysFile ${userKey}.pub`,
    `PermitOpen 127.0.0.1:${bridgePort}`,
    'PidFile none',
    'StrictModes no',
  ];
  await machine.serve(
    {
      command: [
        ...AS_NOBODY,
        tool('sshd'),
        '-D',
        '-e',
        '-f',
        machine.write('/etc/ssh/sshd_config', settings.join('\n')),
      ],
    },
    sshPort,
  );
  const options = [
    '-F',
    'none',
    '-o',
    'StrictHostKeyChecking=accept-new',
    '-o',
    `UserKnownHostsFile=${userKey}.known`,
    '-i',
    userKey,
  ];
  const forward = ['-N', '-L', `${forwarded}:127.0.0.1:${bridgePort}`, '-p', String(sshPort), 'nobody@127.0.0.1'];
  await machine.serve({ command: [tool('ssh'), ...options, ...forward] }, forwarded);

  link.port = String(forwarded);
  await page.goto(link.href);
  await expectThePreview(app);
  expect(await page.getByTitle('Preview', { exact: true }).getAttribute('src')).toContain(`.localhost:${forwarded}/`);
});

test('with the bridge’s own TLS, the app has a port of its own', async ({
  app,
  bridge,
  certificate,
  machine,
  page,
}) => {
  const port = newPort();
  const flags = [
    '--tls-cert',
    certificate.certFile,
    '--tls-key',
    certificate.keyFile,
    '--public-url',
    `https://dev.example.com:${port}/`,
  ];
  await page.goto(await serveTheApp({ machine, bridge }, [...QUIET, ...flags], port, 'https'));
  await expectThePreview(app);
});

test('over plain HTTP on a private network, too', async ({ app, bridge, machine, page }) => {
  const command = [...QUIET, '--host', '0.0.0.0', '--accept-unencrypted-network'];
  const link = new URL(await serveTheApp({ machine, bridge }, command, newPort()));
  link.hostname = PRIVATE_ADDRESS;
  await page.goto(link.href);
  await runTheApp(app);
  await expect(app.button('Pick an element')).toBeEnabled();
});
