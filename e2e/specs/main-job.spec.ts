import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@flybridge/driver';

test('with nothing installed, the demo agent fixes its sample, and it is all there after a reload and a restart', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const loaded = [];
  page.on('request', (request) => loaded.push(request.url()));
  await open();
  await expect(app.agentPicker).toHaveText('Demo agent (scripted)');
  await expect(page.getByText('No coding agent was found')).toBeVisible();
  await expect(app.message).toBeFocused();
  expect(page.url()).not.toContain('token');
  expect(loaded.filter((url) => /monaco|xterm|highlight/.test(url))).toEqual([]);

  await page.keyboard.type('Fix it');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/\/sessions\/\w+$/);
  await app.expectState('waiting');
  await expect(app.log).toContainText('scripted demo');
  await expect(app.terminals).toContainText('3 of 4 tests pass');
  await expect(app.diffs(app.permission)).toContainText('>= FREE_SHIPPING_FROM');
  await expect(app.diffs(app.permission)).toContainText('13 hidden lines');
  const cart = join(sandbox.dataDir, 'scratch', page.url().split('/').at(-1), 'cart.js');
  expect(sandbox.read(cart)).not.toContain('>= FREE');
  await app.answer('Allow');
  await app.expectState('idle');
  expect(sandbox.read(cart)).toContain('>= FREE');
  expect(readdirSync(sandbox.project)).toEqual([]);

  const expectTheConversation = async () => {
    await expect(app.sessions.getByRole('link')).toHaveText(/Fix it/);
    await expect(app.diffs()).toContainText('>= FREE_SHIPPING_FROM');
    await expect(app.terminals.last()).toContainText('4 of 4 tests pass');
    await expect(app.log.getByRole('table')).toBeInViewport();
    await app.unfold();
    await expect(app.log).toContainText('Plan 4/4');
    await app.worked.click();
    await app.log.press('End');
  };
  await expectTheConversation();
  await page.reload();
  await expectTheConversation();
  await sandbox.restart();
  await app.expectState('stopped');
  await page.reload();
  await expectTheConversation();
  await app.turn('Again');
  await expect(app.log).toContainText('nothing left to do');
});

test('the demo leaves its sample alone when the edit is rejected', async ({ app, open }) => {
  await open();
  await app.button('Run the demo').click();
  await app.answer('Reject');
  await app.expectState('idle');
  await expect(app.log).toContainText('You rejected the edit');
  await app.prompt('Again');
  await expect(app.diffs(app.permission)).toContainText('>= FREE_SHIPPING_FROM');
});

test('the user picks an agent and a folder, and keeps what they have typed', async ({ app, open, page, sandbox }) => {
  const other = join(sandbox.home, 'other project');
  sandbox.write(join(other, 'src/file'));
  await open({ scenario: { on: { 'session/prompt': [{ say: 'I am in $CWD' }] } } });
  await app.message.fill('Where are you?');
  await app.pickAgent('Demo agent (scripted)');
  await app.pickAgent('scenario-agent');
  await expect(app.message).toBeFocused();

  await app.button('Project folder: project').click();
  const picker = page.getByRole('dialog', { name: 'Project folder' });
  await picker.getByRole('textbox').fill('~/missing');
  await picker.getByRole('textbox').press('Enter');
  await expect(picker.getByRole('alert')).toHaveText(`There is no folder ${sandbox.home}/missing.`);
  await picker.getByRole('textbox').fill('~/oth');
  await picker.getByRole('button', { name: 'other project' }).click();
  await app.button('Use this folder').click();
  await expect(app.button('Project folder: other project')).toBeVisible();

  await expect(app.message).toBeFocused();
  await app.button('Send').click();
  await expect(app.log).toContainText(`I am in ${other}`);
  await expect(app.log).toContainText('Where are you?');
  // The drafts that were left on the way are gone.
  await expect(app.sessions.getByRole('link')).toHaveCount(1);
  await expect.poll(() => sandbox.liveProcesses()).toHaveLength(1);
});

test('each session keeps its own conversation and its own draft', async ({ app, open, page }) => {
  await open({ scenario: {} });
  await app.turn('first');
  await app.message.fill('half typed');
  await app.button('New session').click();
  await expect(app.message).toHaveValue('');
  await app.turn('second');
  await expect(app.log).not.toContainText('first');
  await app.sessions.getByRole('link', { name: 'first' }).click();
  await expect(app.log).toContainText('Echo: first');
  await expect(app.message).toHaveValue('half typed');
  await app.message.pressSequentially('!');
  await page.reload();
  await expect(app.message).toHaveValue(/!/);
  await page.goBack();
  await expect(app.log).toContainText('Echo: second');
});

test("a second project's link opens its folder, and any other link must be confirmed", async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: { on: { 'session/prompt': [{ say: 'I am in $CWD' }] } } });
  const [second, unknown] = ['second', 'unknown'].map((name) =>
    join(sandbox.write(join(sandbox.home, name, 'file')), '..'),
  );
  await page.goto(await sandbox.run([second]).link());
  await app.turn('Where?');
  await expect(app.log).toContainText(`I am in ${second}`);

  await page.goto(new URL(`?folder=${unknown}`, sandbox.link).href);
  await app.prompt('Where?');
  await expect(page.getByText('Choose a folder first.')).toBeVisible();
  expect(sandbox.sent('session/new').map(({ params }) => params.cwd)).not.toContain(unknown);
  await app.button('Use this folder').click();
  await app.expectState('idle');
  await app.message.press('Enter');
  await expect(app.log).toContainText(`I am in ${unknown}`);
});
