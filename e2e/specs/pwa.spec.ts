import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { ask, expect, repository, SocketSession, TestPushService, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';
import { testInWholeBrowser } from './lean-browser.ts';

const scenario = { on: { Asking: [ask({ toolCallId: 't', title: 'Do it' })] } };

const untilControlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

testInWholeBrowser(
  'it is installable under a base path, stores no page, and says so when the bridge is out of reach',
  async ({ app, context, openBehindProxy, page }) => {
    const proxy = await openBehindProxy({ scenario });
    const base = page.url().replace(/#.*/, '');
    await app.turn('go');
    await untilControlled(page);
    const cdp = await context.newCDPSession(page);
    const { installabilityErrors } = await cdp.send('Page.getInstallabilityErrors');
    // Every context of Playwright's is a private one.
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
    const { manifest } = await cdp.send('Page.getAppManifest');
    expect(manifest).toMatchObject({ startUrl: base, scope: base, name: 'Flybridge' });
    const touchIcon = await page.locator('link[rel="apple-touch-icon"]').evaluate((link) => link.href);
    for (const url of [touchIcon, ...manifest.icons.map(({ url }) => url)])
      expect((await context.request.get(url)).headers()['content-type']).toBe('image/png');

    const address = page.url();
    await app.message.fill('half typed');
    proxy.cut();
    await page.reload();
    await expect(page.getByRole('heading')).toHaveText('Can’t reach the bridge');
    await expectAccessible(page);
    expect(await page.evaluate(() => caches.keys())).toEqual([]);
    proxy.restore();
    await expect(app.message).toHaveValue('half typed');
    expect(page.url()).toBe(address);
  },
);

testInWholeBrowser(
  'behind an authenticating proxy it is installable, and the worker lets that proxy’s sign-in through',
  async ({ context, page, sandbox }) => {
    await sandbox.start();
    const { port } = sandbox;
    const proxy = createServer(({ url: path, method, headers }, response) => {
      if (path === '/login') response.writeHead(200, { 'Content-Type': 'text/html' }).end('<h1>The proxy asks</h1>');
      else if (!headers.cookie?.includes('proxy=in')) response.writeHead(302, { Location: '/login' }).end();
      else
        request({ host: '127.0.0.1', port, path, method, headers }, (answer) =>
          answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
        )
          .on('error', () => response.writeHead(502).end())
          .end();
    });
    proxy.on('upgrade', ({ url, headers }, socket) => {
      const bridge = connect(port, '127.0.0.1');
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      bridge.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
      pipeline(socket, bridge, socket, () => {});
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${proxy.address().port}/`;
    await context.addCookies([{ name: 'proxy', value: 'in', url }]);
    await page.goto(url + new URL(sandbox.link).hash);
    await untilControlled(page);
    const { manifest } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
    expect(manifest.name).toBe('Flybridge');

    await page.goto('about:blank');
    await sandbox.process.stop();
    await page.goto(url);
    await expect(page.getByRole('main')).toContainText('Its proxy answered 502');
    await context.clearCookies();
    await expect(page.getByRole('heading')).toHaveText('The proxy asks');
    proxy.close();
    proxy.closeAllConnections();
  },
);

test.describe('an open page and a bridge of another build', () => {
  /** Runs a copy of the product, and returns a way to restart it with another page. */
  async function openCopy(open, sandbox) {
    const dist = join(sandbox.root, 'copy/dist');
    cpSync(join(repository, 'dist'), dist, { recursive: true });
    for (const name of ['node_modules', 'package.json']) symlinkSync(join(repository, name), join(dist, '..', name));
    await open({ scenario, command: [process.execPath, join(dist, 'flybridge.js')] });
    const document = join(dist, 'web/index.html');
    return (build, whileDown) =>
      sandbox.restart('SIGTERM', async () => {
        sandbox.write(document, sandbox.read(document).replace(/<body[^>]*>/, `<body id="${build}">`));
        await whileDown?.();
      });
  }

  test('it reloads with its draft and its unsent prompt, but not over a form', async ({ app, open, page, sandbox }) => {
    const upgrade = await openCopy(open, sandbox);
    await app.turn('first');
    await upgrade('second', async () => {
      await app.prompt('unsent');
      await app.message.fill('half typed');
    });
    await expect(page.locator('body')).toHaveId('second');
    await expect(app.log).toContainText('Echo: unsent');
    await expect(app.message).toHaveValue('half typed');
    expect(sandbox.prompts().sort()).toEqual(['first', 'unsent']);

    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByLabel('For all agents').fill('/not/saved');
    await upgrade('third');
    await expect(page.getByText('The bridge has been updated.')).toBeVisible();
    await expect(page.getByLabel('For all agents')).toHaveValue('/not/saved');
    await page.getByLabel('For all agents').clear();
    await expect(page.locator('body')).toHaveId('third');
  });

  test('it reloads only once if a cache on the way keeps serving the old page', async ({
    app,
    context,
    open,
    page,
  }) => {
    await context.route('**/', (route) =>
      route.request().method() === 'HEAD' ? route.fulfill({ headers: { 'flybridge-build': 'new' } }) : route.continue(),
    );
    let loads = 0;
    page.on('request', (request) => request.isNavigationRequest() && loads++);
    await open({ scenario });
    await expect.poll(() => loads).toBe(2);
    await expect(page.getByText('The bridge has been updated.')).toBeVisible();
    await app.turn('go');
    expect(loads).toBe(2);
  });
});

testInWholeBrowser(
  'the switch subscribes, a hidden page is notified once, by push, and a tap opens the session',
  async ({ app, context, open, page, sandbox }) => {
    const service = await TestPushService.start(sandbox.root);
    const subscriptions = [];
    await page.exposeFunction(
      'subscribeAtService',
      (key) => subscriptions[subscriptions.push(service.subscribe(key)) - 1],
    );
    await open({ scenario, env: service.env });
    await untilControlled(page);
    await page.evaluate(() => {
      let current = null;
      PushManager.prototype.getSubscription = async () => current;
      PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
        const made = await subscribeAtService(applicationServerKey);
        const options = {
          applicationServerKey: Uint8Array.fromBase64(applicationServerKey, { alphabet: 'base64url' }),
        };
        current = { options, toJSON: () => made, unsubscribe: () => (current = null) };
        return current;
      };
      window.own = [];
      window.Notification = class extends Notification {
        constructor(...args) {
          super(...args);
          own.push(this.title);
        }
      };
      Object.defineProperty(document, 'hidden', { value: true });
    });
    await context.grantPermissions(['notifications']);
    await app.button('Turn on notifications').click();
    await expect.poll(() => subscriptions).toHaveLength(1);
    const [{ received, refusals }] = subscriptions;
    const asking = await SocketSession.draft(sandbox);
    await asking.turn('Asking');
    await expect.poll(() => received).toHaveLength(1);

    // The last step of the way, which only the browser's maker could take.
    const cdp = await context.newCDPSession(page);
    const registered = new Promise((resolve) =>
      cdp.on('ServiceWorker.workerRegistrationUpdated', ({ registrations: [first] }) => first && resolve(first)),
    );
    await cdp.send('ServiceWorker.enable');
    const { registrationId, scopeURL } = await registered;
    const [worker] = context.serviceWorkers();
    const shown = () => worker.evaluate(async () => (await registration.getNotifications()).map(({ title }) => title));
    const deliver = async (message) => {
      const data = JSON.stringify(message);
      await worker.evaluate(() => {
        const show = ServiceWorkerRegistration.prototype.showNotification.bind(registration);
        self.showing = new Promise((resolve) => {
          registration.showNotification = (...args) => show(...args).then(resolve);
        });
      });
      await cdp.send('ServiceWorker.deliverPushMessage', { origin: new URL(scopeURL).origin, registrationId, data });
      await worker.evaluate(() => self.showing);
      expect(await shown()).toEqual([message.title]);
    };
    const tap = () =>
      worker.evaluate(async () => {
        // Only a real tap may focus or open a window, or keep the worker alive.
        const calls = [];
        WindowClient.prototype.focus = async () => calls.push('focus');
        clients.openWindow = async (url) => calls.push(url);
        const [notification] = await registration.getNotifications();
        const event = new NotificationEvent('notificationclick', { notification });
        await new Promise((waitUntil) => dispatchEvent(Object.assign(event, { waitUntil })));
        return calls;
      });
    await deliver(received[0]);
    expect(await tap()).toEqual(['focus']);
    await expect(app.permission).toContainText('Do it');
    await expect.poll(shown).toEqual([]);

    // An answer on another device withdraws it.
    await app.button('New session').click();
    await deliver(received[0]);
    refusals.push(410);
    await asking.answer('Allow');
    await expect.poll(shown).toEqual([]);
    // What no push could bring, the page shows itself. The subscription that has ended is replaced on reconnecting.
    await expect.poll(() => page.evaluate(() => own)).toEqual(['Finished: Asking']);
    await sandbox.restart();
    await expect.poll(() => subscriptions).toHaveLength(2);
    await app.button('Turn off notifications').click();
    await expect.poll(() => page.evaluate(() => PushManager.prototype.getSubscription())).toBeNull();

    await page.goto('about:blank');
    await expect.poll(() => worker.evaluate(async () => (await clients.matchAll()).length)).toBe(0);
    await deliver(received[0]);
    expect(await tap()).toEqual([`${scopeURL}sessions/${asking.sessionId}`]);
    service.close();
  },
);
