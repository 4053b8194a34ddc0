import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';
import {
  APP_START,
  allowErrors,
  appIn,
  expectThePreview,
  RELABEL,
  runTheApp,
  untilPictureIsAttached,
  VITE_APP,
} from './vite-app.ts';

/** A server that is no session's, and whose page has a strict policy. */
async function strictServer() {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request.url);
    response.setHeader('Content-Security-Policy', "default-src 'none'; frame-ancestors 'none'");
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Content-Type', 'text/html').end('<!doctype html><title>Admin</title><h1>Admin</h1>');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { port: server.address().port, seen };
}

test('from a prompt, through a Vite app that hot-reloads, to a picked element that the agent gets', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit(VITE_APP);
  await open({ scenario: { ...RELABEL, initialize: { agentCapabilities: { promptCapabilities: { image: true } } } } });
  await expectThePreview(app);
  await expectAccessible(page);
  expect(sandbox.prompts()).toEqual(['Hello', 'Rename the button']);
  await app.turn('Make it red');
  const { prompt } = sandbox.sent('session/prompt').at(-1).params;
  expect(prompt.find(({ type }) => type === 'text').text).toMatch(
    /^Make it red\n\nElement in the preview\n```\nbutton.buy\n<button class="buy">Order<\/button>\nPage: http:\/\/localhost:\d+\/\n```$/,
  );
  const corner = await app.log.getByRole('img', { name: 'element.png' }).evaluate(async (image) => {
    await image.decode();
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.drawImage(image, 0, 0);
    return [...context.getImageData(4, 4, 1, 1).data];
  });
  expect([prompt.some(({ type }) => type === 'image'), corner]).toEqual([true, [0, 120, 60, 255]]);
});

test('the address bar, widths, links, a reload, and a command’s terminal', async ({ app, open, page, sandbox }) => {
  sandbox.commit(VITE_APP);
  await open({ scenario: { on: { 'session/prompt': [{ say: '$PROMPT' }] } } });
  await app.turn('Hello');
  await app.show('Preview');
  await app.button('Run test').click();
  await expect(page.getByRole('region', { name: 'Commands' })).toContainText('Failed with code 1');
  await expectAccessible(page);
  const frame = await runTheApp(app);
  const address = page.getByRole('textbox', { name: 'Address' });
  const home = await address.inputValue();
  await frame.getByRole('link', { name: 'Cart' }).click();
  await expect(address).toHaveValue(`${home}cart`);
  await expect(frame.getByRole('button', { name: 'Buy' })).toBeVisible();
  await app.button('Back').click();
  await expect(address).toHaveValue(home);
  await expect(app.button('Back')).toBeDisabled();
  await address.fill('example.com');
  await address.press('Enter');
  await expect(app.alert).toContainText('Type a path');
  await address.fill('/orders?page=2');
  await address.press('Enter');
  const inApp = (read) => frame.locator('main').evaluate(read).catch(String);
  await expect.poll(() => inApp(() => location.search)).toBe('?page=2');

  for (const [name, width] of [
    ['Phone width', 390],
    ['Desktop width', 1280],
  ]) {
    await app.button(name).click();
    await expect.poll(() => inApp(() => innerWidth)).toBe(width);
  }
  await page.reload();
  await expect(address).toHaveValue(`${home}orders?page=2`);

  await app.turn(`See http://${home}done`);
  await app.show('Files');
  await app.log
    .getByRole('link', { name: `http://${home}done` })
    .last()
    .click();
  await expect.poll(() => inApp(() => location.pathname)).toBe('/done');

  await app.button('Commands and ports').click();
  await app.button('Show the output of dev').click();
  await expect(page.getByRole('list', { name: 'Shells' }).locator('[aria-current="true"]')).toContainText('dev');
  await expect(page.locator('.shell-pane:visible')).toContainText('VITE');
  await app.show('Preview');
  allowErrors(page);
  await app.button('End dev').click();
  await expect(page.getByText('No app is running')).toBeVisible();
  await expect.poll(() => sandbox.liveProcesses().filter((line) => line.includes('vite'))).toEqual([]);
});

test('errors collect and go to the composer on a click, and the app can put nothing there by itself', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit(VITE_APP);
  await open({ scenario: {} });
  await app.turn('Hello');
  const frame = await runTheApp(app);
  allowErrors(page);
  const blocked = await frame.locator('html').evaluate(() => {
    parent.postMessage({ type: 'picked', selector: 'forged', markup: 'forged', picture: null }, '*');
    for (const _ of [1, 2]) console.error('No price for %s', '<b>tea</b>');
    setTimeout(() => null.total);
    return [() => parent.localStorage, () => top.location.replace('about:blank')].map((attempt) => {
      try {
        return attempt();
      } catch ({ name }) {
        return name;
      }
    });
  });
  expect(blocked).toEqual(['SecurityError', 'SecurityError']);
  const errors = page.getByRole('region', { name: 'Console errors' });
  await errors.getByRole('button', { name: /^2 errors/ }).click();
  await expect(errors.getByRole('listitem')).toHaveText([/^2No price for <b>tea<\/b>$/, /Uncaught TypeError/]);
  await expectAccessible(page);
  const quotes = page.getByRole('list', { name: 'Quoted lines' }).getByRole('listitem');
  await expect(quotes).toHaveCount(0);
  await app.button('Add to message').click();
  await expect(errors).toBeHidden();

  await app.button('Pick an element').click();
  await expect(frame.locator('flybridge-picker')).toBeAttached();
  await page.keyboard.press('Escape');
  await expect(app.button('Pick an element')).toHaveAttribute('aria-pressed', 'false');
  await expect(app.button('Pick an element')).toBeFocused();
  await expect(frame.locator('flybridge-picker')).not.toBeAttached();
  await app.button('Pick an element').press('Enter');
  await expect(frame.locator('flybridge-picker')).toBeAttached();
  await app.button('Phone width').press('Escape');
  await expect(frame.locator('flybridge-picker')).not.toBeAttached();
  await app.button('Pick an element').press('Enter');
  await expect(frame.locator('flybridge-picker')).toBeAttached();
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(quotes).toHaveText([/^Errors in the preview/, /^Element in the preview h1/]);
  await untilPictureIsAttached(app);
  await app.turn('Fix it');
  expect(sandbox.prompts()[1]).toMatch(
    /Errors in the preview\n```\n\(2 times\) No price for <b>tea<\/b>\n\nUncaught TypeError/,
  );

  sandbox.write('label.js', 'export const label = "');
  // The console has no such line, so this is from Vite's overlay.
  await expect(errors).toContainText('Failed to parse source');
});

test('a link to another program’s port shows nothing until the user adds it', async ({ app, open, page }) => {
  const { port, seen } = await strictServer();
  await open({ scenario: { on: { go: [{ say: `[Admin](http://localhost:${port}/users)` }] } } });
  await app.turn('go');
  await app.log.getByRole('link', { name: 'Admin' }).click();
  await expect(page.getByText(`No process of this session is listening on port ${port}`)).toBeVisible();
  expect(seen).toEqual([]);
  await app.button(`Add port ${port}`).click();
  await expect(appIn(page).getByRole('heading')).toHaveText('Admin');
  expect(seen).toEqual(['/users']);

  allowErrors(page);
  await app.button('Pick an element').click();
  await expect(appIn(page).locator('flybridge-picker')).toBeAttached();
  await appIn(page).getByRole('heading').click();
  await expect(page.locator('.composer')).toContainText('<h1>Admin</h1>');
  await expect(app.alert).toContainText('without a picture');
  await app.button('Commands and ports').click();
  await app.button(`Remove port ${port}`).click();
  await expect(page.locator('iframe')).toHaveCount(0);
});

test('a browser that can’t resolve the name gets a port, and is told what to set if that fails too', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit(VITE_APP);
  await open({ scenario: RELABEL });
  allowErrors(page);
  await page.context().route(/\.localhost:/, (route) => route.abort('namenotresolved'));
  await expectThePreview(app);
  expect(
    await appIn(page)
      .locator('html')
      .evaluate(() => location.hostname),
  ).toBe('127.0.0.1');
  await page.context().route(/__flybridge/, (route) => route.abort('connectionrefused'));
  await app.button('Reload the app').click();
  await expect(app.alert).toContainText('--preview-url');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true });

  test('the app fits, and a tapped element leads to the composer', async ({ app, open, page, sandbox }) => {
    sandbox.commit(VITE_APP);
    await open({ scenario: { on: { Hello: [{ shell: 'touch new.txt' }] } } });
    await app.turn('Hello');
    const frame = await runTheApp(app);
    await app.button('Pick an element').tap();
    await expect(frame.locator('flybridge-picker')).toBeAttached();
    for (const control of [app.tab('Inspector'), app.button('Close the side panel'), app.button('Commands and ports')])
      await expect(control).toBeInViewport({ ratio: 1 });
    const [widths, last] = [app.button('Fit the space'), app.button('Commands and ports')];
    expect(Math.abs((await widths.boundingBox()).y - (await last.boundingBox()).y)).toBeLessThan(8);
    await frame.getByRole('link', { name: 'Cart' }).tap();
    await expect(page.getByRole('tabpanel')).toBeHidden();
    await expect(page.locator('.composer')).toContainText('<a href="/cart">');
    expect(await frame.locator('html').evaluate(() => location.pathname)).toBe('/');
  });
});

test('in a race, each racer’s app runs on its own port, side by side', async ({ app, open, page, sandbox }) => {
  sandbox.commit(VITE_APP);
  const racer = (name) => {
    const { command, args } = sandbox.scenarioAgent({});
    const scenario = { on: { Rename: [{ shell: `sed -i s/Buy/${name}/ label.js` }] } };
    return {
      name,
      command,
      args: [args[0], sandbox.write(join(sandbox.root, `${name}.json`), JSON.stringify(scenario))],
    };
  };
  await open({ agent: 'ada', config: { agents: { ada: racer('Ada'), bo: racer('Bo') } } });
  await app.pick('Where', 'Race');
  await app.prompt('Rename');
  await expect(page.locator('.racer[data-state="idle"]')).toHaveCount(2);
  for (const name of ['Ada', 'Bo']) await app.button(`Run dev for ${name}`).click();
  for (const name of ['Ada', 'Bo'])
    await expect(page.frameLocator(`[title="Preview of ${name}"]`).getByRole('button')).toHaveText(name, APP_START);
  const [left, right] = await Promise.all((await page.locator('iframe').all()).map((frame) => frame.boundingBox()));
  expect([right.y, right.x > left.x + left.width]).toEqual([left.y, true]);
  await expectAccessible(page);
});
