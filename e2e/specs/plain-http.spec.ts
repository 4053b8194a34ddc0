import { editing, expect, TestProxy, test } from '@flybridge/driver';
import { INSECURE_HOST } from './lean-browser.ts';

test('over plain HTTP all works but notifications and the microphone, which say why', async ({
  app,
  page,
  sandbox,
}) => {
  const proxy = new TestProxy();
  const args = ['--public-url', `http://${INSECURE_HOST}:${await proxy.listen()}/`];
  const initialize = { agentCapabilities: { promptCapabilities: { audio: true, image: true, embeddedContext: true } } };
  const go = [...editing('echo new > a.txt', 'a.txt'), { say: 'Worth copying' }];
  sandbox.write('a.txt', 'old\n');
  await sandbox.start({ scenario: { initialize, on: { go } }, args });
  proxy.target = sandbox.port;
  await page.goto(sandbox.link);
  const present = await page.evaluate(() =>
    [isSecureContext, navigator.serviceWorker, navigator.clipboard, navigator.mediaDevices, crypto.subtle].filter(
      Boolean,
    ),
  );
  expect(present).toEqual([]);

  await app.turn('go');
  await expect(app.diffs(app.changedFile('a.txt'))).toContainText('new');
  await app.log.getByText('Worth copying').hover();
  await app.button('Copy message').last().click();
  await app.message.press('ControlOrMeta+V');
  await expect(app.message).toHaveValue('Worth copying');
  const file = { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('Some notes') };
  await page.locator('.composer input[type="file"]').setInputFiles(file);

  await app.message.press('Enter');
  await expect(app.log).toContainText('notes.txt');

  await app.show('Files');
  await page.getByRole('treeitem', { name: 'a.txt' }).click();
  await page.locator('.file-editor').getByText('new').click();
  for (const key of ['A', 'C', 'End', 'V', 'S']) await page.keyboard.press(`ControlOrMeta+${key}`);
  await expect.poll(() => sandbox.read('a.txt')).toBe('new\nnew\n');

  await app.show('Terminal');
  const screen = page.getByRole('tabpanel').locator('.xterm-rows');
  await expect(screen).toContainText(/\S/);
  await page.keyboard.type('echo sum$((6 * 7))\n');
  await screen.getByText('sum42').dblclick({ force: true, position: { x: 8, y: 8 } });
  await page.keyboard.press('Control+Shift+C');
  await app.message.press('ControlOrMeta+V');
  await expect(app.message).toHaveValue('sum42');

  await app.button('Record audio').click();
  await expect(app.alert).toContainText('only to pages on HTTPS or localhost');
  await app.button('Turn on notifications').click();
  await expect(page.getByRole('dialog')).toContainText('They need HTTPS or localhost');
  proxy.close();
});
