import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, type FlybridgePage, repository } from '@flybridge/driver';
import type { FrameLocator, Page } from '@playwright/test';

/** A small app on the repository's own Vite, and the way from a prompt to a picked element in it. */

const VITE = join(dirname(createRequire(join(repository, 'apps/web/')).resolve('vite/package.json')), 'bin/vite.js');

const CONFIG = `export default { server: { port: Number(process.env.PORT ?? 0) }, plugins: [{ name: 'api', configureServer(server) {
  server.middlewares.use('/login', (_, response) => response.setHeader('Set-Cookie', 'user=ada; HttpOnly; SameSite=Lax').end());
  server.middlewares.use('/cookies', (request, response) => response.end(request.headers.cookie));
  server.ws.on('hello', (_, client) => client.send('hello'));
} }] };`;

export const VITE_APP = {
  'package.json': JSON.stringify({ type: 'module', scripts: { dev: `node ${VITE}`, test: 'exit 1' } }),
  'vite.config.js': CONFIG,
  'index.html': `<!doctype html><html lang="en"><head><title>Shop</title><link rel="icon" href="data:,">
<meta name="viewport" content="width=device-width">
<style>body { margin: 32px; font: 16px system-ui } .buy { padding: 12px 24px; border: 0; background: rgb(0, 120, 60); color: white }</style>
</head><body><main><h1>Shop</h1><input aria-label="Note"> <button class="buy"></button> <a href="/cart">Cart</a></main>
<script type="module" src="/main.js"></script></body></html>`,
  'main.js': `import { label } from './label.js';
const button = document.querySelector('.buy');
// An edit before Vite's socket is open would be missed, so the tests wait for the label.
import.meta.hot.on('hello', () => (button.textContent = label));
import.meta.hot.send('hello');
button.onclick = () => (document.querySelector('h1').textContent = 'Bought');
import.meta.hot.accept('./label.js', (next) => (button.textContent = next.label));`,
  'label.js': "export const label = 'Buy';\n",
};

/** For the scenario agent. */
export const RELABEL = {
  on: { 'Rename the button': [{ shell: 'sed -i s/Buy/Order/ label.js' }, { say: 'Renamed.' }] },
};

/** npm and Vite take long to start on a busy machine. */
export const APP_START = { timeout: 60_000 };

/** An app's own errors reach Playwright as the page's, and some tests cause them. */
export function allowErrors(page: Page): void {
  page.removeAllListeners('console').removeAllListeners('pageerror');
}

export async function untilPictureIsAttached({ page }: FlybridgePage): Promise<void> {
  await expect(page.locator('.composer')).toContainText('element.png');
}

export function appIn(page: Page): FrameLocator {
  return page.frameLocator('iframe[title="Preview"]');
}

export async function runTheApp(app: FlybridgePage): Promise<FrameLocator> {
  await app.show('Preview');
  await app.button('Run dev').click();
  await expect(appIn(app.page).getByRole('button', { name: 'Buy' })).toBeVisible(APP_START);
  return appIn(app.page);
}

/** Leaves the picked element in the composer. */
export async function expectThePreview(app: FlybridgePage): Promise<void> {
  const { page } = app;
  await app.turn('Hello');
  const frame = await runTheApp(app);
  const inApp = frame.locator('html');
  expect(await inApp.evaluate(() => location.origin)).not.toBe(new URL(page.url()).origin);

  // What is typed would not outlast a reload, so this is Vite's socket at work.
  await frame.getByLabel('Note').fill('kept');
  await app.turn('Rename the button');
  await expect(frame.getByRole('button', { name: 'Order' })).toBeVisible();
  await expect(frame.getByLabel('Note')).toHaveValue('kept');

  const cookies = await inApp.evaluate(async () => {
    // biome-ignore lint/suspicious/noDocumentCookie: apps do this
    document.cookie = 'theme=dark';
    await fetch('/login');
    return (await fetch('/cookies')).text();
  });
  expect(cookies.split('; ').sort()).toEqual(['theme=dark', 'user=ada']);

  const opening = page.context().waitForEvent('page');
  await app.button('Open in a tab').click();
  const tab = await opening;
  await expect(tab.getByRole('button', { name: 'Order' })).toBeVisible();
  expect(await tab.evaluate(() => opener)).toBeNull();
  await tab.close();

  await app.button('Pick an element').click();
  await expect(frame.locator('flybridge-picker')).toBeAttached();
  await frame.getByRole('button', { name: 'Order' }).click();
  await expect(page.locator('.composer')).toContainText('button.buy');
  await untilPictureIsAttached(app);
  await expect(frame.getByRole('heading')).toHaveText('Shop');
}
