import { type FlybridgePage, type Recording, record } from '@flybridge/driver/public';
import type { Browser } from '@playwright/test';
import { onStage, TASK } from './stage.ts';

/** Wide enough for the side panel, and small enough to be read when a README shrinks it. */
const SCREEN = { viewport: { width: 1280, height: 800 } };

/** Records the whole tour to `video`, and its first part to `animation`. */
export function recordTour(browser: Browser, video: string, animation: string): Promise<void> {
  return onStage(browser, SCREEN, async (app) => {
    const recording = await record(app.page, video);
    // Before the clip, so that its first frame has a caption.
    await recording.caption('Give any ACP agent a task. This one is the scripted demo.');
    await recording.clip(animation, () => mainJob(app, recording));
    await lookAround(app, recording);
    await recording.stop();
  });
}

async function mainJob(app: FlybridgePage, recording: Recording): Promise<void> {
  await app.prompt(TASK);
  await recording.caption('It runs the tests, and looks for the cause.');
  await app.waitForTurn();
  await app.readDiff(app.permission);
  await recording.caption('When it asks to edit a file, you see the whole diff.');
  await recording.pause();
  await app.answer('Allow');
  await recording.caption('It runs the tests again, and they pass.');
  await app.waitForTurn();
  await app.log.locator('.xterm-rows', { hasText: '4 of 4 tests pass' }).waitFor();

  await recording.caption('Review what changed on disk: keep it, revert it, or comment.');
  await app.show('Changes');
  await app.readDiff(app.changedFile('cart.js'));
  await recording.point(app.button('Keep hunk'));
  await recording.pause();
}

async function lookAround(app: FlybridgePage, recording: Recording): Promise<void> {
  const { page } = app;
  const panel = page.getByRole('tabpanel');
  await recording.caption('A revert can be undone.');
  await app.revert('cart.js');
  await recording.pause();
  await recording.click(app.button('Undo'));
  await app.readDiff(app.changedFile('cart.js'));
  await recording.pause();
  await app.keep('cart.js');

  await recording.caption('Open and edit the project’s files.');
  await app.show('Files');
  await recording.click(panel.getByRole('treeitem', { name: 'cart.js' }));
  await panel.getByText('FREE_SHIPPING_FROM').first().waitFor();
  await recording.pause(2_000);

  await recording.caption('Run your own commands beside the agent’s.');
  await app.show('Terminal');
  await panel.locator('.xterm-rows', { hasText: '$' }).waitFor();
  await recording.type('node check.js');
  await page.keyboard.press('Enter');
  await panel.locator('.xterm-rows', { hasText: '4 of 4 tests pass' }).waitFor();
  await recording.pause();

  await recording.caption('The Inspector has every message, checked against the schema.');
  await app.show('Inspector');
  await recording.pause(3_000);

  await recording.caption('Close the tab or reload it: the session lives in the bridge.');
  await recording.pause();
  await page.reload();
  await app.readTerminal();

  await recording.caption('The command palette reaches every action.');
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('dialog', { name: 'Command palette' }).waitFor();
  await recording.type('show');
  await recording.pause();
}
