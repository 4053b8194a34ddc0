import { expect, SocketClient, test } from '@flybridge/driver';
import { APP_START, allowErrors, appIn } from './vite-app.ts';

/** The preview of an app that has no hot reload, through restarts, and on several devices. */

/** Like Python's file server, it tells only when a file was changed, which was long ago. */
const SERVER = `
const { readFileSync } = require('node:fs');
const server = require('node:http').createServer(({ url }, response) => {
  response.setHeader('Last-Modified', new Date(0).toUTCString());
  if (url === '/note.txt') return response.setHeader('Content-Type', 'text/plain').end(readFileSync('note.txt'));
  const values = { NOTE: readFileSync('note.txt'), SELF: 'http://localhost:' + server.address().port };
  response.setHeader('Content-Type', 'text/html');
  response.end(readFileSync('page.html', 'utf8').replace(/NOTE|SELF/g, (name) => values[name]));
});
server.listen(Number(process.argv[2]), '127.0.0.1');`;

const PAGE = `<!doctype html><title>Notes</title><link rel="icon" href="data:,"><h1>NOTE</h1>
<a href="SELF/about">About</a> <a href="/note.txt">Raw</a> <a href="https://docs.test/">Docs</a>
<input aria-label="Search"> <button onclick="document.querySelector('input').focus()">Find</button>`;

/** In a worktree, so that the app has the same port after a restart. */
async function start({ app, open, sandbox }) {
  const Procfile = `web: '${process.execPath}' server.cjs $PORT\napi: '${process.execPath}' server.cjs 0\n`;
  sandbox.commit({ 'server.cjs': SERVER, 'page.html': PAGE, 'note.txt': 'One', Procfile });
  await open({ scenario: { on: { Edit: [{ shell: 'printf Two > note.txt' }] } } });
  await app.pick('Where', 'Worktree');
  await app.turn('Hello');
  await app.show('Preview');
  await app.button('Run web').click();
  const frame = appIn(app.page);
  await expect(frame.getByRole('heading')).toHaveText('One', APP_START);
  const address = app.page.getByRole('textbox', { name: 'Address' });
  return { frame, address, home: await address.inputValue() };
}

test('Reload shows an edit, and the app’s links lead where they should', async ({ app, open, page, sandbox }) => {
  const { frame, address, home } = await start({ app, open, sandbox });
  await app.turn('Edit');
  await app.button('Reload the app').click();
  await expect(frame.getByRole('heading')).toHaveText('Two');

  await frame.getByRole('link', { name: 'About' }).click();
  await expect(address).toHaveValue(`${home}about`);
  await page.context().route('https://docs.test/**', (route) => route.fulfill({ body: 'The docs' }));
  const opening = page.context().waitForEvent('page');
  await frame.getByRole('link', { name: 'Docs' }).click();
  const tab = await opening;
  await expect(tab.getByText('The docs')).toBeVisible();
  await tab.close();

  await expect(app.button('Pick an element')).toBeEnabled();
  await frame.getByRole('link', { name: 'Raw' }).click();
  await expect(app.button('Pick an element')).toBeDisabled();
});

test('an app takes the focus only from a user who is in it', async ({ app, open, page, sandbox }) => {
  const { frame } = await start({ app, open, sandbox });
  await app.message.click();
  // Whatever Playwright runs in a frame counts as the user's doing for some seconds, so the app waits that out.
  const tookFocus = await frame.locator('html').evaluate(async () => {
    const field = document.querySelector('input');
    while (navigator.userActivation.isActive) await new Promise((resolve) => setTimeout(resolve, 100));
    field.focus();
    return document.activeElement === field;
  });
  expect(tookFocus).toBe(false);
  await page.keyboard.type('Mine');
  await expect(app.message).toHaveValue('Mine');
  await frame.getByRole('button', { name: 'Find' }).click();
  await expect(frame.getByLabel('Search')).toBeFocused();
});

test('the address outlasts a restart of the app beside its API, and of the bridge', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const { frame, address, home } = await start({ app, open, sandbox });
  await frame.getByRole('link', { name: 'About' }).click();
  await expect(address).toHaveValue(`${home}about`);
  await app.button('Commands and ports').click();
  await app.button('Run api').click();
  await expect(page.getByRole('list', { name: 'Ports' }).getByRole('listitem')).toHaveCount(2, APP_START);
  await app.button('End web').click();
  await expect(page.getByText(/^The app on port \d+ has stopped$/)).toBeVisible();
  await app.button('Run web').click();
  await expect(address).toHaveValue(`${home}about`, APP_START);
  await expect(frame.getByRole('heading')).toHaveText('One');

  // This page does not look while the bridge restarts and another tab starts the app again.
  await app.show('Files');
  await app.turn('Edit');
  await sandbox.restart();
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.getByRole('tab', { name: 'Preview' }).click();
  await second.getByRole('button', { name: 'Run web' }).click();
  await expect(appIn(second).getByRole('heading')).toHaveText('Two', APP_START);
  await second.close();
  await app.show('Preview');
  await expect(frame.getByRole('heading')).toHaveText('Two');
  await expect(address).toHaveValue(`${home}about`);
});

test('a frame that has lost its cookie is let in again, and a revoked device’s tab is not', async ({
  app,
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  const { frame } = await start({ app, open, sandbox });
  await page.context().clearCookies({ name: /^flybridge-p/ });
  await frame.getByRole('link', { name: 'About' }).click();
  await expect(app.alert).toContainText('access to the preview has ended');
  await app.button('Retry').click();
  await expect(frame.getByRole('heading')).toHaveText('One');

  const client = await SocketClient.connect(sandbox.link);
  const known = (await client.request('devices.list', {})).map(({ id }) => id);
  const phone = await otherDevice();
  allowErrors(phone.page);
  await phone.page.goto(page.url() + new URL(sandbox.link).hash);
  await phone.show('Preview');
  const opening = phone.page.context().waitForEvent('page');
  await phone.button('Open in a tab').click();
  const tab = await opening;
  await expect(tab.getByRole('heading')).toHaveText('One');
  const { id } = (await client.request('devices.list', {})).find((device) => !known.includes(device.id));
  await client.request('devices.revoke', { id });
  await expect(phone.page.locator('iframe')).toHaveCount(0);
  await tab.reload();
  await expect(tab.getByText('This preview is private.')).toBeVisible();
});
