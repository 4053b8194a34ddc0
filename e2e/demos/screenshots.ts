import { join } from 'node:path';
import type { FlybridgePage } from '@flybridge/driver/public';
import type { Browser } from '@playwright/test';
import { onStage, TASK } from './stage.ts';

/** Sharp on a dense screen at the width that a README gives them. */
const DESKTOP = { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.25 };
const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 1.5, isMobile: true, hasTouch: true };

/** Takes the README's pictures, each of a real run of the demo agent, and returns their paths. */
export async function takeScreenshots(browser: Browser, folder: string): Promise<string[]> {
  const paths: string[] = [];
  const shoot = async ({ page }: FlybridgePage, name: string): Promise<void> => {
    const path = join(folder, name);
    await page.mouse.move(0, 0);
    await page.screenshot({ path, animations: 'disabled' });
    paths.push(path);
  };

  await onStage(browser, { ...DESKTOP, colorScheme: 'dark' }, async (app) => {
    await app.turn(TASK, { answer: 'Allow' });
    await app.log.locator('.xterm-rows', { hasText: '4 of 4 tests pass' }).waitFor();
    await app.changes();
    await app.readDiff(app.changedFile('cart.js'));
    await app.button('Comment on hunk').click();
    await app.page.getByRole('textbox', { name: /^Comment on/ }).fill('Add a test for $49.99 too.');
    await app.page.keyboard.press('Enter');
    await app.button('Send 1 comment').waitFor();
    await app.message.focus();
    await shoot(app, 'review.png');
  });

  await onStage(browser, PHONE, async (app) => {
    await app.prompt(TASK);
    await app.waitForTurn();
    await app.readDiff(app.permission);
    await app.button('Allow').click({ trial: true });
    await app.message.blur();
    await shoot(app, 'phone.png');
  });
  return paths;
}
