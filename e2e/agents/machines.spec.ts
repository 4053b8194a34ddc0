import { existsSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, SocketSession } from '@flybridge/driver';
import { expectShellOutput } from '../hosting/main-job.ts';
import { expectNothingLost, FIRST_SCENARIO } from '../specs/fault-rounds.ts';
import { runTheApp, VITE_APP } from '../specs/vite-app.ts';
import { allowToTheEnd, test as base, GREETING } from './fixtures.ts';
import { nodeFor, prepare, REAL_AGENTS } from './real-agents.ts';
import { SshMachine } from './ssh-machine.ts';

const sshd = process.env.FLYBRIDGE_SSHD;
const claude = REAL_AGENTS.find(({ id }) => id === 'claude');

const test = base.extend<{ box: SshMachine }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  box: async ({}, use) => {
    const box = new SshMachine();
    await use(box);
    await box.close();
  },
});

test.skip(!sshd, 'It needs sshd, which comes from conda-forge if micromamba is there');

test('through a real sshd: ssh’s questions, the install, the main job, a revert, a shell and a preview', async ({
  app,
  box,
  model,
  open,
  page,
  sandbox,
}, info) => {
  test.skip(!nodeFor(claude), `It needs Node ${claude.minNode} or later`);
  const shot = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) });
  box.commit({ ...VITE_APP, 'greeting.txt': GREETING });
  const { env } = prepare(box, claude, model.url);
  const PATH = await box.serve(sandbox, {
    sshd,
    env,
    sharedPort: Number(new URL(model.url).port),
    passphrase: 'open sesame',
  });
  await open({ env: { PATH, SSH_AUTH_SOCK: join(sandbox.root, 'agent') } });

  await app.showSettings('Machines');
  await app.button('Add machine').click();
  await expect(page.locator('datalist option')).toHaveAttribute('value', 'box');
  await page.getByLabel('SSH host').fill('box');
  await app.button('Save').click();
  const [item, question] = [
    page.getByRole('listitem', { name: 'box' }),
    page.getByRole('form', { name: 'Connect to box' }),
  ];
  const knownHosts = () => sandbox.read(join(sandbox.home, '.ssh/known_hosts'));
  await expect(question).toContainText('ED25519 key fingerprint');
  await shot('host-key');
  await app.button('Don’t connect').click();
  await expect(item).toContainText('The question was declined.');
  expect([knownHosts(), existsSync(box.dataDir)]).toEqual(['', false]);

  await app.button('Connect to box').click();
  await app.button('Yes').click();
  const givePassphrase = async (text) => {
    const field = await question.getByLabel('Answer').elementHandle();
    await field.fill(text);
    await field.press('Enter');
    await field.waitForElementState('hidden');
  };
  await expect(question).toContainText('Enter passphrase');
  await shot('passphrase');
  await givePassphrase('wrong');
  await givePassphrase('open sesame');
  await expect(item).toContainText('Online');
  expect(knownHosts()).toContain('ssh-ed25519');
  expect(sandbox.shell(`grep -rl 'open sesame' '${sandbox.root}' || true`) + sandbox.process.stderr).not.toMatch(
    /sesame|flybridge-/,
  );

  await app.button('New session').click();
  await app.pick('Machine', 'box');
  await expect(app.agentPicker).toHaveText(claude.name);
  await page.getByRole('button', { name: /^Project folder/ }).click();
  await page.getByRole('dialog').getByRole('textbox').fill(box.project);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'What should we do in project?' })).toBeVisible();
  await app.prompt('Change the greeting to goodbye.');
  await expect(app.diffs(app.permission)).toContainText('goodbye');

  // The question outlasts the link, and the new link asks for the passphrase again.
  box.network.cut();
  await expect(page.getByText('box is away.')).toBeVisible();
  await shot('away');
  box.network.restore();
  await givePassphrase('open sesame');
  await allowToTheEnd(app);
  await expect(app.log).toContainText('That was the last step. DONE');
  await expect(app.terminals).toContainText(/five\s*goodbye\s*six/);
  expect(box.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));

  await app.revert('greeting.txt');
  expect(box.read('greeting.txt')).toBe(GREETING);

  await expectShellOutput(
    app,
    'readlink /proc/self/ns/net > ../net; echo "$(whoami) has agent [$SSH_AUTH_SOCK]"',
    'ada has agent []',
  );
  expect(box.read('../net').trim()).not.toBe(readlinkSync('/proc/self/ns/net'));

  const frame = await runTheApp(app);
  await frame.getByLabel('Note').fill('kept');
  box.write('label.js', "export const label = 'Order';\n");
  await expect(frame.getByRole('button', { name: 'Order' })).toBeVisible();
  await expect(frame.getByLabel('Note')).toHaveValue('kept');
  await shot('preview');
});

test('nothing is lost, doubled or out of order while the link is cut and stalled and the bridge is killed', async ({
  app,
  box,
  otherDevice,
  sandbox,
}) => {
  const PATH = await box.serve(sandbox, { sshd });
  await box.startInBackground({ config: { agents: { test: box.scenarioAgent(FIRST_SCENARIO) } } });
  await sandbox.start({ env: { PATH }, config: { machines: { box: { ssh: 'box' } } } });
  const session = await SocketSession.on(sandbox, { machine: 'box', agentId: 'test', folder: box.project });
  await expectNothingLost(session, [app, await otherDevice()], { sandbox, host: box, network: box.network });
});
