import { test as base, expect, type Page } from '@playwright/test';
import { FlybridgePage } from './flybridge-page.ts';
import { Sandbox, type StartOptions } from './sandbox.ts';
import { TestProxy } from './test-proxy.ts';

interface Fixtures {
  sandbox: Sandbox;
  /** Fails the test if the page throws or logs an error, which includes a breach of its content security policy. */
  app: FlybridgePage;
  /** Another device: a page in a browser context of its own, whose console is checked too. */
  otherDevice(): Promise<FlybridgePage>;
  /** Starts the bridge, and opens its sign-in link. */
  open(options?: StartOptions): Promise<void>;
  /** The same through a proxy that the test can cut, with the bridge under the path `/tools/acp/`. */
  openBehindProxy(options?: StartOptions): Promise<TestProxy>;
}

/** What Chromium itself logs while a bridge is down or refuses us. The page can't prevent these. */
const NETWORK_NOISE =
  /^WebSocket connection to .* failed|when fetching the script|^Failed to load resource: (net::ERR_(CONNECTION|EMPTY|SOCKET)|.* 40[01] )/;

function watched(page: Page, errors: string[]): FlybridgePage {
  // The browser's own would call its maker's push service. A test that wants pushes puts `TestPushService` here.
  page
    .addInitScript(() => {
      if ('PushManager' in window) PushManager.prototype.subscribe = () => Promise.reject(new Error('no push service'));
    })
    .catch((error: Error) => errors.push(error.message));
  page.on('pageerror', (error) => errors.push(error.stack || String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error' && !NETWORK_NOISE.test(message.text())) errors.push(message.text());
  });
  return new FlybridgePage(page);
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  sandbox: async ({}, use) => {
    const sandbox = new Sandbox();
    await use(sandbox);
    await sandbox.close();
  },
  // It needs the sandbox only so that the console is read before the bridge ends, which breaks whatever the page is loading.
  app: async ({ page, sandbox: _ }, use) => {
    const errors: string[] = [];
    await use(watched(page, errors));
    expect(errors, "the page's console").toEqual([]);
  },
  otherDevice: async ({ browser, sandbox: _ }, use) => {
    const errors: string[] = [];
    const pages: Page[] = [];
    await use(async () => {
      const page = await (await browser.newContext()).newPage();
      pages.push(page);
      return watched(page, errors);
    });
    for (const page of pages) await page.context().close();
    expect(errors, "the other pages' consoles").toEqual([]);
  },
  open: ({ sandbox, app }, use) =>
    use(async (options) => {
      await sandbox.start(options);
      await app.page.goto(sandbox.link);
    }),
  openBehindProxy: async ({ sandbox, app }, use) => {
    const proxy = new TestProxy();
    const publicUrl = `http://127.0.0.1:${await proxy.listen()}/tools/acp/`;
    await use(async (options) => {
      await sandbox.start({ ...options, args: ['--public-url', publicUrl] });
      proxy.target = sandbox.port;
      await app.page.goto(sandbox.link);
      return proxy;
    });
    proxy.close();
  },
});

export { expect };
