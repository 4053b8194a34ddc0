import { expect, type FlybridgePage } from '@flybridge/driver';

/** Over nginx's default limit of 1 MiB. */
const UPLOAD = { name: 'large.bin', mimeType: 'application/octet-stream', buffer: Buffer.alloc(3 * 2 ** 20, 0xfe) };

/**
 * With the demo agent, on a page that is signed in or about to be: all that a proxy can break. From here on, every
 * request must stay under `base`, and succeed.
 */
export async function expectTheMainJob(app: FlybridgePage, base: string): Promise<void> {
  const { page } = app;
  await expect(app.message).toBeVisible();
  const astray: string[] = [];
  page.context().on('request', (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(base)) astray.push(request.url());
  });
  page.context().on('response', (response) => {
    if (response.status() >= 400) astray.push(`${response.status()} ${response.url()}`);
  });

  await app.prompt('Fix it');
  await expect(app.terminals).toContainText('3 of 4 tests pass');
  await expect(app.diffs(app.permission)).toContainText('>= FREE_SHIPPING_FROM');
  // Monaco's worker computes this.
  await expect(app.diffs(app.permission)).toContainText('13 hidden lines');
  expect(page.workers().map((worker) => worker.url())).toContainEqual(
    expect.stringContaining(`${base}assets/editor.worker`),
  );
  await app.answer('Allow');
  await app.expectState('idle');

  expect(page.url().replace(base, '')).toMatch(/^sessions\/\w+$/);
  await page.reload();
  await expect(app.diffs()).toContainText('>= FREE_SHIPPING_FROM');
  await expect(app.terminals.last()).toContainText('4 of 4 tests pass');

  const uploaded = page.waitForResponse(`${base}api/blobs`);
  await page.locator('.composer input[type=file]').setInputFiles(UPLOAD);
  expect((await uploaded).status()).toBe(200);
  await app.message.fill('Again');
  await app.button('Send').click();
  await expect(app.log).toContainText('nothing left to do');
  await expect(app.log).toContainText(UPLOAD.name);

  await expectShellOutput(app, 'echo "answer $((6 * 7))"', 'answer 42');
  expect(astray).toEqual([]);
}

/** Runs a line in the Terminal tab. */
export async function expectShellOutput(app: FlybridgePage, line: string, output: string): Promise<void> {
  const pane = app.page.locator('.shell-pane:visible');
  await app.show('Terminal');
  await expect(pane.locator('.xterm-rows')).toContainText(/[$#]/);
  await pane.getByRole('textbox', { name: 'Terminal input' }).focus();
  await app.page.keyboard.insertText(line);
  await app.page.keyboard.press('Enter');
  await expect(pane.locator('.xterm-rows')).toContainText(output);
}
