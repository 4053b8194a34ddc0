import { test as base, expect } from '@playwright/test';
import { FlybridgePage } from './flybridge-page.ts';
import { Sandbox, type StartOptions } from './sandbox.ts';

interface Fixtures {
  sandbox: Sandbox;
  /** Fails the test if the page throws or logs an error, which includes a breach of its content security policy. */
  app: FlybridgePage;
  /** Starts the bridge, and opens its sign-in link. */
  open(options?: StartOptions): Promise<void>;
}

/** What Chromium itself logs while a bridge is down or refuses us. The page can't prevent these. */
const NETWORK_NOISE =
  /^WebSocket connection to .* failed|^Failed to load resource: (net::ERR_(CONNECTION|EMPTY)|.* 401 )/;

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  sandbox: async ({}, use) => {
    const sandbox = new Sandbox();
    await use(sandbox);
    await sandbox.close();
  },
  app: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !NETWORK_NOISE.test(message.text())) errors.push(message.text());
    });
    await use(new FlybridgePage(page));
    expect(errors, "the page's console").toEqual([]);
  },
  open: ({ sandbox, app }, use) =>
    use(async (options) => {
      await sandbox.start(options);
      await app.page.goto(sandbox.link);
    }),
});

export { expect };
