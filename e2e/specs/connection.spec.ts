import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, selectOption, test } from '@flybridge/driver';

test('without the secret there is only the sign-in screen, and the link signs in', async ({ app, page, sandbox }) => {
  await sandbox.start({ scenario: {} });
  await page.goto(sandbox.link.replace(/#.*/, ''));
  await expect(page.getByRole('heading')).toHaveText('Sign in to Flybridge');
  await page.getByLabel('Sign-in link').fill(`${sandbox.link}0`);
  await app.button('Sign in').click();
  await expect(app.alert).toContainText('not this bridge’s');
  expect(sandbox.liveProcesses()).toEqual([]);
  await page.goto(sandbox.link);
  await app.turn('hello');
  expect(await page.evaluate(() => document.cookie)).toBe('');
});

test('refused credentials lead to the sign-in screen, and the draft is kept', async ({ app, open, page, sandbox }) => {
  await open({ scenario: {} });
  await app.turn('hello');
  await app.message.fill('half typed');
  rmSync(join(sandbox.dataDir, 'secret'));
  await sandbox.restart();
  await page.getByLabel('Sign-in link').fill(sandbox.link);
  await app.button('Sign in').click();
  await expect(app.log).toContainText('Echo: hello');
  await expect(app.message).toHaveValue('half typed');
});

test('a socket that is cut in mid-stream catches up with no gap and no repeat', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const chunks = (...numbers) => numbers.flatMap((number) => [{ say: `${number} ` }, { sleep: 20 }]);
  const reached = { touch: '$CWD/reached' };
  const proxy = await openBehindProxy({
    scenario: {
      on: {
        go: [
          ...chunks(1, 2),
          { untilFile: '$CWD/cut' },
          ...chunks(3, 4, 5),
          reached,
          { untilFile: '$CWD/back' },
          ...chunks(6, 7, 8),
        ],
      },
    },
  });
  await app.prompt('go');
  await expect(app.log).toContainText('1 2');
  proxy.cut();
  sandbox.write('cut');
  await expect(page.getByText('Offline')).toBeVisible();
  await expect.poll(() => existsSync(join(sandbox.project, 'reached'))).toBe(true);
  proxy.restore();
  await expect(app.log).toContainText('4 5');
  sandbox.write('back');
  await expect(app.log.locator('.markdown')).toHaveText('1 2 3 4 5 6 7 8');
  await expect(page.getByText('Offline')).toBeHidden();
});

test('a first prompt that is typed offline is sent once, even across a reload', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy({ scenario: {} });
  await app.expectState('idle');
  proxy.cut();
  await app.prompt('typed offline');
  await expect(app.log).toContainText('Not sent yet');
  const url = page.url();
  await page.goto('about:blank');
  proxy.restore();
  await page.goto(url);
  await expect(app.log).toContainText('Echo: typed offline');
  await page.reload();
  await app.expectState('idle');
  expect(sandbox.sent('session/prompt')).toHaveLength(1);
});

test("under a public URL's path, everything stays under that path", async ({ app, openBehindProxy, page }) => {
  const paths = [];
  page.context().on('request', (request) => paths.push(new URL(request.url()).pathname));
  page.on('websocket', (socket) => paths.push(new URL(socket.url()).pathname));
  await openBehindProxy();
  await app.prompt('go');
  await app.answer('Allow');
  await app.expectState('idle');
  await page.reload();
  await expect(app.diffs()).toBeVisible();
  await expect(app.terminals.last()).toContainText('4 of 4');
  expect(paths).toEqual(expect.arrayContaining(['/tools/acp/api/socket', expect.stringContaining('editor.worker')]));
  expect(paths.filter((path) => !path.startsWith('/tools/acp/'))).toEqual([]);
});

test('a mode that is picked before the first prompt lasts through a reload and a lost connection, and no longer', async ({
  app,
  openBehindProxy,
  page,
  sandbox,
}) => {
  const configOptions = [selectOption('mode', 'mode', 'code', ['code', 'plan'])];
  const proxy = await openBehindProxy({
    scenario: { on: { 'session/new': [{ reply: { sessionId: '$SESSION', configOptions } }] } },
  });
  await app.pick('Mode', 'PLAN');
  await expect(app.option('Mode')).toHaveText('PLAN');
  await page.reload();
  await expect(app.option('Mode')).toHaveText('PLAN');
  proxy.cut();
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  await app.prompt('go');
  proxy.restore();
  await expect(app.log).toContainText('Echo: go');
  await expect(app.option('Mode')).toHaveText('PLAN');
  await app.button('New session').click();
  await expect(app.option('Mode')).toHaveText('CODE');
});
