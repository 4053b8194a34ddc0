import { call, expect, test, update } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

/**
 * The screens that no other spec gives to axe, and what shows only at some sizes or after a restart. A run of axe is
 * slow, so each screen has one theme.
 */

async function expectShown(locator) {
  await expect(locator).toBeVisible();
  await expectAccessible(locator.page());
}

test.describe('axe finds nothing serious', () => {
  test('on a phone: signing in, the first run, lists that scroll, and the sheets', async ({ app, page, sandbox }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await sandbox.start();
    await page.goto(new URL('/', sandbox.link).href);
    await expectShown(page.getByRole('heading', { name: 'Sign in to Flybridge' }));
    await page.goto(sandbox.link);
    await app.agentPicker.click();
    await expectShown(page.getByRole('option', { name: 'Codex' }));
    await page.keyboard.press('Escape');
    await app.button('Run the demo').click();
    await expectShown(app.diffs(app.permission));
    await app.button('Show sessions').click();
    await expectShown(app.sessions.getByRole('link'));
  });

  test('in a plan, a subagent, completions, the folder picker, a crash, and offline', async ({
    app,
    open,
    page,
    sandbox,
  }) => {
    for (let file = 0; file < 12; file++) sandbox.write(`file-${file}.txt`);
    const go = [
      update('plan', { entries: [{ content: 'Test it', priority: 'high', status: 'in_progress' }] }),
      update('subagent_update', { sessionId: 'a', title: 'Tester', state: { state: 'running' } }),
      update('agent_message_chunk', { content: { type: 'text', text: 'Under way' } }, 'a'),
      { untilFile: '$CWD/crash' },
      { stderr: 'Out of memory' },
      { exit: 1 },
    ];
    await open({ scenario: { on: { go } } });
    await page.getByRole('button', { name: /^Project folder/ }).click();
    await expectShown(page.getByRole('dialog', { name: 'Project folder' }).getByRole('textbox'));
    await page.keyboard.press('Escape');
    await app.prompt('go');
    await app.log.getByRole('button', { name: /^Tester/ }).click();
    await expect(app.log).toContainText('Under way');
    await app.message.pressSequentially('@file');
    await expectShown(page.getByRole('option', { name: 'file-0.txt' }));
    await app.message.clear();
    sandbox.write('crash');
    await app.expectState('failed');
    await sandbox.process.stop();
    await expectShown(page.getByText('Reconnecting to the bridge'));
  });
});

test('split diffs get room in a small window, and the panel comes back after a narrow one', async ({
  app,
  open,
  page,
}) => {
  await open({ scenario: { on: { go: [{ shell: 'echo new > a.txt' }] } } });
  await app.turn('go');
  await page.setViewportSize({ width: 800, height: 800 });
  await expect(app.changedFile('a.txt')).toBeHidden();
  await page.setViewportSize({ width: 1200, height: 800 });
  await app.button('Show split diffs').click();
  await expect.poll(async () => (await app.changedFile('a.txt').boundingBox()).width).toBeGreaterThan(750);
  await app.button('Show sessions').click();
  await app.sessions.getByRole('link').click();
  await app.button('Show unified diffs').click();
  await expect(app.sessions).toBeVisible();
});

test('the Inspector still shows rows when the window has become narrow', async ({ app, open, page }) => {
  await open({ scenario: { on: { go: [{ repeat: 60, steps: [{ say: 'Word ' }] }] } } });
  await app.turn('go');
  await app.show('Inspector');
  const rows = page.getByRole('tabpanel').getByRole('option');
  await rows.filter({ hasText: 'end_turn' }).click();
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await app.show('Inspector');
  // Rows are drawn around those in view, so the middle one is among them.
  await expect(async () => {
    await expect(rows.nth(Math.floor((await rows.count()) / 2))).toBeInViewport({ timeout: 500 });
  }).toPass({ timeout: 20_000 });
});

test('a long diff is still at its part when it has scrolled away and back', async ({ app, open }) => {
  const lines = (word) => Array.from({ length: 2_400 }, (_, at) => `${at % 40 ? 'same' : word} ${at}\n`).join('');
  const content = [{ type: 'diff', path: '$CWD/a.txt', oldText: lines('old'), newText: lines('new') }];
  const more = [{ repeat: 60, steps: [call('c$COUNT', { status: 'failed' }), { say: 'Text.\n\n', times: 80 }] }];
  await open({ scenario: { on: { go: [call('edit', { status: 'completed', content })], more } } });
  await app.turn('go');
  await app.button('Next part').click();
  await expect(app.log).toContainText('Part 2 of');
  await app.turn('more');
  await expect(app.button('Next part')).toHaveCount(0);
  await app.log.press('Home');
  await expect(app.log).toContainText('Part 2 of');
});

test('the Terminal tab says that a restart of the bridge has ended its shells', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: {} });
  await app.turn('hello');
  await app.show('Terminal');
  await expect(page.getByRole('list', { name: 'Shells' }).getByRole('listitem')).toHaveCount(1);
  await sandbox.restart();
  await expectShown(page.getByText('Your shells have ended'));
  await app.button('Open a shell').click();
  await page.getByRole('list', { name: 'Shells' }).getByRole('button', { name: /Close/ }).click();
  await expect(page.getByText('No shell is open')).toBeVisible();
});
