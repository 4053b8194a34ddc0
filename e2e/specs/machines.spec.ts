import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ask, test as base, editing, expect, SocketClient, SocketSession, TestMachine } from '@flybridge/driver';
import { expectShellOutput } from '../hosting/main-job.ts';
import { expectAccessible } from './accessible.ts';

const EDIT = { toolCallId: 'edit', title: 'Edit a.txt', kind: 'edit', locations: [{ path: '$CWD/a.txt' }] };
const SCENARIO = {
  on: {
    'Fix it': [ask(EDIT), ...editing('echo two > a.txt', 'a.txt'), { say: 'Quince.' }],
    'Take your time': [{ say: 'Began. ' }, { untilFile: '../go' }, { say: 'Ended.' }],
  },
};

const test = base.extend<{ box: TestMachine; openOnBox(): Promise<void> }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  box: async ({}, use) => {
    const box = new TestMachine(SCENARIO);
    box.commit({ 'a.txt': 'one\n' });
    await use(box);
    await box.close();
  },
  openOnBox: ({ box, sandbox, page }, use) =>
    use(async () => {
      await sandbox.start({ scenario: {}, config: { machines: { box: box.spec } } });
      await (await SocketClient.connect(sandbox.link)).request('folders.open', { machine: 'box', path: box.project });
      await page.goto(
        sandbox.link.replace('#', `?${new URLSearchParams({ machine: 'box', agent: 'test', folder: box.project })}#`),
      );
    }),
});

const shot = (page, name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });

test('a machine is added in Settings, says what is wrong, and is stopped and removed there', async ({
  app,
  box,
  open,
  page,
  sandbox,
}) => {
  await open();
  await expect(app.agentPicker).toBeVisible();
  await expect(app.option('Machine')).toHaveCount(0);
  await app.showSettings('Machines');
  await app.button('Add machine').click();
  await page.getByLabel('SSH host').fill('ssh://ada@box.example.com:2222');
  await expect(page.getByLabel('Name')).toHaveValue('box');
  await shot(page, 'form');
  await page.getByLabel('Reach it by').selectOption('command');
  await page.getByLabel('Command').fill('dokker exec -i dev');
  await page.getByLabel('Name').fill('my box');
  await app.button('Save').click();
  await expect(app.alert).toContainText('A machine’s name can have');
  await page.getByLabel('Name').fill('dev');
  await app.button('Save').click();
  const item = page.getByRole('listitem', { name: 'dev' });
  await expect(item).toContainText('The command dokker was not found.');

  const config = () => JSON.parse(sandbox.read(sandbox.configFile));
  expect(config().machines).toEqual({ dev: { command: 'dokker', args: ['exec', '-i', 'dev'] } });
  sandbox.write(sandbox.configFile, JSON.stringify({ machines: { ...config().machines, box: box.spec } }));
  const other = page.getByRole('listitem', { name: 'box' });
  await expect(other).toContainText('Online');
  await shot(page, 'list');
  await expectAccessible(page);

  await other.getByRole('button', { name: 'Stop…' }).click();
  await app.button('Stop').click();
  await expect(other).toContainText('Flybridge has been stopped there.');
  await expect.poll(() => box.liveProcesses()).toEqual([]);
  await app.button('Connect to box').click();
  await expect(other).toContainText('Online');

  await app.button('Remove dev').click();
  await app.button('Remove').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(item).toHaveCount(0);
  expect(config().machines).toEqual({ box: box.spec });
});

test('a session there has its rules, changes, files and attachments, and is found with the others', async ({
  app,
  box,
  openOnBox,
  page,
  sandbox,
}) => {
  await openOnBox();
  await (await SocketSession.draft(sandbox)).turn('Here');
  await expect(app.option('Machine')).toHaveText('box');
  await shot(page, 'new');
  await page
    .locator('.composer input[type=file]')
    .setInputFiles({ name: 'note.txt', mimeType: 'text/plain', buffer: Buffer.from('Attached words') });
  await expect(page.locator('.composer')).toContainText('note.txt');
  await app.prompt('Fix it');
  await app.button('Make a rule').click();
  await page.getByRole('menuitem', { name: 'Allow everywhere on box' }).click();
  await app.expectState('idle');
  await expect(page.getByTitle('On the machine box')).toBeVisible();
  await expect(app.sessions.getByRole('heading')).toHaveText(['box: project', 'project']);

  await page.reload();
  await app.log.getByRole('button', { name: /note\.txt/ }).click();
  await expect(app.log).toContainText('Attached words');
  await expect(app.diffs(app.changedFile('a.txt'))).toContainText('two');
  await shot(page, 'session');
  await app.revert('a.txt');
  expect(box.read('a.txt')).toBe('one\n');
  await app.show('Files');
  await expect(page.getByRole('treeitem', { name: 'a.txt' })).toBeVisible();
  await app.show('Inspector');
  await expect(page.getByRole('tabpanel')).toContainText('session/prompt');

  await app.button('New session').click();
  await expect(app.option('Machine')).toHaveText('box');
  await app.message.fill('Kept');
  await app.pick('Machine', 'Local');
  await expect(page.getByRole('button', { name: /^Project folder/ })).toHaveAttribute('title', sandbox.project);
  await expect(app.message).toHaveValue('Kept');

  await app.showSettings('Permissions');
  const rules = page.getByRole('region', { name: 'Permission rules' });
  await expect(rules).toContainText('There are none yet');
  await app.pick('Machine', 'box');
  await expect(rules.getByRole('listitem')).toContainText('Everywhere on box');
  await shot(page, 'rules');

  await page.getByRole('link', { name: 'Usage' }).click();
  await app.button('Machine').click();
  await expect(page.getByRole('rowheader').filter({ hasText: /^(box|Local)$/ })).toHaveCount(2);
  await app.command('quince', /Quince/);
  await expect(page.getByTitle('On the machine box')).toBeVisible();
});

test('while a machine is away the page says so and keeps what waits, and then all goes on', async ({
  app,
  box,
  openOnBox,
  page,
}) => {
  await openOnBox();
  await app.prompt('Take your time');
  await expect(app.log).toContainText('Began.');
  await expectShellOutput(app, 'KEPT=yes; echo set$KEPT', 'setyes');

  box.cut();
  await expect(page.getByText('box is away. Reconnecting…')).toBeVisible();
  await expect(page.locator('.screen-status')).toHaveText('Not connected');
  await expect(app.sessions.getByRole('link')).toContainText('box is away');
  await app.prompt('And then');
  await expect(page.getByText('Waiting to be sent: 1 message.')).toBeVisible();
  await shot(page, 'away');
  await expectAccessible(page);
  box.write('../go');

  await page.reload();
  await expect(app.log).toContainText('Not sent yet. It will go when box is back.');
  await expect(page.getByText('Waiting to be sent: 1 message.')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 844 });
  await shot(page, 'away-phone');
  await page.setViewportSize({ width: 1440, height: 900 });
  box.restore();
  await expect(app.log).toContainText(/Began\. Ended\..*Echo: And then/s);
  await expect(app.log.getByText('Echo: And then')).toHaveCount(1);
  await expectShellOutput(app, 'echo still$KEPT', 'stillyes');

  box.cut();
  await expect(page.getByText('box is away.', { exact: false }).first()).toBeVisible();
  box.restore();
  await expect(app.sessions.getByRole('link')).not.toContainText('away');
  await expectShellOutput(app, 'echo again$KEPT', 'againyes');
});

test('a worktree is made there, and a page that shows it is told when the machine is removed', async ({
  app,
  box,
  openOnBox,
  sandbox,
}) => {
  await openOnBox();
  await app.pick('Where', 'Worktree');
  await app.turn('Fix it', { answer: 'Allow' });
  const client = await SocketClient.connect(sandbox.link);
  const [{ folder }] = await client.sessions();
  expect([folder.startsWith(box.root), box.read(join(folder, 'a.txt')), box.read('a.txt')]).toEqual([
    true,
    'two\n',
    'one\n',
  ]);

  await client.request('machines.remove', { name: 'box' });
  await expect(app.alert).toContainText('The machine box has been removed. This session is still there.');
  expect(existsSync(folder)).toBe(true);
});

test('two machines with the same path don’t share unsaved edits', async ({ app, box, openOnBox, page, sandbox }) => {
  await openOnBox();
  await app.turn('There');
  const client = await SocketClient.connect(sandbox.link);
  await client.request('folders.open', { path: box.project });
  await (await SocketSession.draft(sandbox, undefined, box.project)).turn('Here');
  const editor = page.getByRole('tabpanel').locator('.view-lines');
  const openTheFile = async () => {
    await app.show('Files');
    await page.getByRole('treeitem', { name: 'a.txt' }).click();
    await expect(editor).toContainText('one');
  };
  await openTheFile();
  await editor.click();
  await page.keyboard.type('typed');
  await expect(page.getByRole('tabpanel')).toContainText('Unsaved');

  await app.sessions.getByRole('link', { name: /^Here/ }).click();
  await expect(app.log).toContainText('Echo: Here');
  await openTheFile();
  await expect(editor).not.toContainText('typed');
  await app.sessions.getByRole('link', { name: /^There/ }).click();
  await expect(editor).toContainText('typed');
});

test('while a machine is away, its read-only link says so, and its session can’t be deleted', async ({
  app,
  box,
  openOnBox,
  otherDevice,
  page,
  sandbox,
}) => {
  await openOnBox();
  await app.turn('There');
  const client = await SocketClient.connect(sandbox.link);
  const [{ id: sessionId }] = await client.sessions();
  const { path } = await client.request('shares.create', { sessionId, hours: 1 });
  box.cut();
  await app.sessionAction('Delete');
  await expect(page.getByRole('dialog')).toContainText('box is away.');
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Delete', exact: true })).toBeDisabled();

  const viewer = await otherDevice();
  await viewer.page.goto(new URL(path, sandbox.link).href);
  await expect(viewer.page.getByText('Offline. Reconnecting…')).toBeVisible();
  box.restore();
  await expect(viewer.log).toContainText('Echo: There');
  await expect(viewer.page.getByText('Read-only, and live')).toBeVisible();
});
