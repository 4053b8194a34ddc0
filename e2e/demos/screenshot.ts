import { join } from 'node:path';
import { expect, FlybridgePage, launchOptions, repository, Sandbox } from '@flybridge/driver';
import { chromium } from '@playwright/test';

/** `npm run screenshot`: makes the README's picture from a real run of the demo agent. */

const sandbox = new Sandbox();
const browser = await chromium.launch(launchOptions);
try {
  await sandbox.start();
  const app = new FlybridgePage(
    await browser.newPage({ viewport: { width: 1200, height: 900 }, deviceScaleFactor: 1.5 }),
  );
  await app.page.goto(sandbox.link);
  await app.button('Run the demo').click();
  await app.diffs(app.permission).waitFor();
  await expect(app.terminals).toContainText('3 of 4');
  await app.page.screenshot({ path: join(repository, 'docs/screenshot.png') });
} finally {
  await browser.close();
  await sandbox.close();
}
