import { editing, expect, SocketSession, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';
import { askToRun, begin } from './other-sessions.ts';

test.use({ viewport: { width: 1440, height: 900 } });

const scenario = {
  on: {
    Release: [askToRun('npm publish')],
    Clean: [askToRun('rm -r build')],
    Edit: editing('echo new > a.txt', 'a.txt'),
  },
};
const panes = (page) => ['Left pane', 'Right pane'].map((name) => page.getByRole('region', { name }));
const box = (pane) => pane.getByRole('textbox', { name: 'Message' });
const allow = (pane) => pane.getByRole('button', { name: 'Allow', exact: true });
const showBoth = (page, left, right) =>
  page.goto(new URL(`sessions/${left.sessionId}/beside/${right.sessionId}`, page.url()).href);

test('keys, palette actions and drops go to the pane that has the focus, and a reload keeps both', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  const [release, clean] = [await begin(sandbox, 'Release', 'waiting'), await begin(sandbox, 'Clean', 'waiting')];
  const [left, right] = panes(page);
  await app.sessions.getByRole('link', { name: 'Release' }).click();
  await app.sessions.getByRole('link', { name: 'Clean' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Open to the side' }).click();
  await expect(page).toHaveURL(new RegExp(`/sessions/${release.sessionId}/beside/${clean.sessionId}$`));
  await expect(box(right)).toBeFocused();
  await page.keyboard.type('for the right');
  await box(left).click();
  await page.keyboard.type('for the left');
  await expect(page).toHaveTitle(/Release/);
  await page.keyboard.press('ControlOrMeta+Alt+S');
  await expect(box(right)).toBeFocused();

  await page.reload();
  await expect(box(right)).toBeFocused();
  await expect(box(left)).toHaveValue('for the left');
  await expect(box(right)).toHaveValue('for the right');
  for (const pane of [left, right]) await expect(allow(pane)).toBeEnabled();
  await expectAccessible(page);

  await page.keyboard.press('ControlOrMeta+Alt+Y');
  await clean.untilStatus('idle');
  // With nothing left to answer here, the chord must not reach the other pane.
  await expect(allow(right)).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Alt+Y');
  await app.command('Pin', /^Pin$/);
  await clean.until(({ session }) => session.pinned);
  expect(release.view.session).toMatchObject({ pinned: false, questions: [{ subject: 'npm publish' }] });

  await page.keyboard.press('ControlOrMeta+F');
  await expect(right.getByRole('search')).toBeVisible();
  await expect(left.getByRole('search')).toBeHidden();

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['notes'], 'notes.txt', { type: 'text/plain' }));
    return transfer;
  });
  for (const type of ['dragenter', 'drop']) await left.getByRole('log').dispatchEvent(type, { dataTransfer });
  await expect(left.locator('.composer')).toContainText('notes.txt');
  await expect(right.locator('.composer')).not.toContainText('notes.txt');
});

test('both are marked read, the side panel follows the focus, and the list fills the focused pane', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  const [edit, plain, third] = [
    await begin(sandbox, 'Edit'),
    await begin(sandbox, 'Plain'),
    await begin(sandbox, 'Third'),
  ];
  await showBoth(page, edit, plain);
  const [left, right] = panes(page);
  for (const session of [edit, plain]) await session.until((view) => view.session.unread === null);
  await expect(app.changedFile('a.txt')).toBeVisible();
  const place = await page.getByRole('tabpanel').boundingBox();
  await box(right).click();
  await expect(app.changedFile('a.txt')).toBeHidden();
  expect(await page.getByRole('tabpanel').boundingBox()).toEqual(place);
  await expectAccessible(page);
  await app.button('Close the side panel').click();

  await app.sessions.getByRole('link', { name: 'Third' }).click();
  await expect(right.getByRole('heading', { level: 1 })).toHaveText('Third');
  await expect(left.getByRole('heading', { level: 1 })).toHaveText('Edit');
  await third.request('session.delete', {});
  await expect(right).toContainText('This session has been deleted.');
  await app.button('Close the right pane').click();
  await expect(page).toHaveURL(new RegExp(`/sessions/${edit.sessionId}$`));
});

test('in a narrow window they take turns, and only the one on screen is marked read', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  const [first, second] = [await begin(sandbox, 'First'), await begin(sandbox, 'Second')];
  await page.setViewportSize({ width: 390, height: 844 });
  await showBoth(page, first, second);
  await first.until((view) => view.session.unread === null);
  await expect(app.log).toHaveCount(1);
  await expect(page).toHaveTitle('(1) First · Flybridge');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Second' }).click();
  await expect(page).toHaveTitle('Second · Flybridge');
  await second.until((view) => view.session.unread === null);
});

test('each pane’s open file can still be edited after the other has shown another folder', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': 'old\n' });
  await open({ scenario });
  const [inPlace, inWorktree] = [await begin(sandbox, 'Hello', 'idle'), await SocketSession.inWorktree(sandbox)];
  await inWorktree.turn('Hello');
  await showBoth(page, inPlace, inWorktree);
  const [left, right] = panes(page);
  for (const pane of [left, right]) {
    await box(pane).click();
    await page.keyboard.press('ControlOrMeta+Alt+E');
    await pane.getByRole('treeitem', { name: 'a.txt' }).click();
    await expect(pane.locator('.file-editor')).toContainText('old');
  }
  await box(left).click();
  await left.locator('.file-editor').getByText('old').click();
  await page.keyboard.press('End');
  await page.keyboard.type('er');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => sandbox.read('a.txt')).toBe('older\n');
  await expect(app.alert).toHaveCount(0);
});
