import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installBuild, newMachine, newSandbox, SocketClient, SocketSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const colours = { foreground: '#000000', background: '#ffffff', ansi: Array(16).fill('#808080') };
const SCENARIO = {
  initialize: { agentCapabilities: { sessionCapabilities: { resume: {} } } },
  on: { go: [{ say: 'Began. ' }, { untilFile: '../go' }, { say: 'Ended.' }] },
};
const isAway = ({ link }) => link.name === 'away';

/** A bridge of this version, linked to `box`. */
async function bridgeOf(version, box, sandbox = newSandbox()) {
  const command = installBuild(join(sandbox.root, 'installed'), version);
  await sandbox.start({ command, config: { machines: { box: box.spec } } });
  return { sandbox, client: await SocketClient.connect(sandbox.link) };
}

const draftOn = (box, sandbox) => SocketSession.on(sandbox, { machine: 'box', agentId: 'test', folder: box.project });
const statusOf = (client) => client.request('bridge.status', { machine: 'box' });

test('each thing that is missing is named, and costs no other machine', async () => {
  const box = newMachine();
  const old = box.write('../old/node', '#!/bin/sh\n[ "$1" = -v ] && echo v16.20.0 || exit 1', 0o755);
  box.write('../file');
  const machines = {
    'no-command': { command: 'no-such-program' },
    'no-input': { command: 'sh', args: ['-c', '"$@" </dev/null', 'sh'] },
    'no-node': { ...box.spec, node: '~/nowhere/node' },
    'old-node': { ...box.spec, node: old },
    'no-folder': { ...box.spec, dataDir: '~/file/data' },
    endless: { command: 'yes', args: ['--'] },
    // A login may greet.
    good: {
      ...box.spec,
      command: 'sh',
      args: ['-c', 'echo Welcome; printf "no line end"; exec "$@"', 'sh', box.spec.command],
    },
  };
  const sandbox = newSandbox();
  await sandbox.start({ config: { machines: { ...machines, itself: { command: 'env', dataDir: sandbox.dataDir } } } });
  const client = await SocketClient.connect(sandbox.link);
  const problemOf = async (name) => (await client.untilMachine(name, isAway)).link.problem;
  expect(await problemOf('no-command')).toBe('The command no-such-program was not found.');
  expect(await problemOf('no-input')).toContain('It must pass its input on');
  expect(await problemOf('no-node')).toBe(
    'Flybridge needs Node 20.19 or later there, and ~/nowhere/node can’t be run.',
  );
  expect(await problemOf('old-node')).toContain(`${old} is v16.20.0.`);
  expect(await problemOf('no-folder')).toContain(`${box.home}/file/data`);
  expect(await problemOf('endless')).toContain('prints on and on');
  expect(await problemOf('itself')).toBe('That is this bridge itself.');
  await client.untilMachine('good');

  await client.request('machines.save', { isNew: true, name: 'twice', spec: box.spec });
  expect(await problemOf('twice')).toBe('That is the same Flybridge as on good.');
});

test('a newer bridge takes over there after the turn, and an older one uses what runs', async () => {
  const box = newMachine(SCENARIO);
  const first = await bridgeOf('1.0.0', box);
  const session = await draftOn(box, first.sandbox);
  await session.prompt('go');

  const { client } = await bridgeOf('1.1.0', box);
  await client.untilMachine('box', ({ upgrade }) => upgrade?.step?.startsWith('Waiting for'));
  expect(await statusOf(client)).toMatchObject({ version: '1.0.0' });
  box.write('../go');
  await client.untilMachine(
    'box',
    ({ link, release, upgrade }) => link.name === 'online' && release.version === '1.1.0' && !upgrade,
  );

  const { upgrade } = await first.client.untilMachine(
    'box',
    ({ link, release }) => link.name === 'online' && release.version === '1.1.0',
  );
  expect(upgrade).toMatchObject({ name: 'impossible', reason: expect.stringContaining('Upgrade this bridge') });
  await expect(first.client.request('machines.upgrade', { name: 'box' })).rejects.toThrow('No upgrade');
  await session.turn('more');
  expect(session.lines.slice(0, 2)).toEqual(['go', 'Began. Ended.']);

  // Nor does the older one put its own version back once the newer has been stopped.
  await first.client.request('machines.stop', { name: 'box' });
  await client.untilMachine('box', isAway);
  await first.client.untilMachine('box', ({ link }) => link.name === 'away' && !link.retries);
  await expect.poll(() => box.liveProcesses().filter((line) => line.includes(box.dataDir))).toEqual([]);
  await first.client.request('machines.connect', { name: 'box' });
  expect((await first.client.untilMachine('box')).release.version).toBe('1.1.0');
});

test('an upgrade that would end a shell waits for the user', async () => {
  const box = newMachine(SCENARIO);
  const session = await draftOn(box, (await bridgeOf('1.0.0', box)).sandbox);
  await session.turn('hello');
  await session.request('shell.open', { display: { columns: 80, rows: 24, colours }, unlessAny: false });

  const { client } = await bridgeOf('1.1.0', box);
  const { upgrade } = await client.untilMachine('box', (machine) => machine.upgrade);
  expect(upgrade).toEqual({ name: 'offered', wouldEnd: [expect.stringMatching(/shell/i)] });
  await client.request('machines.upgrade', { name: 'box' });
  await client.untilMachine('box', ({ link, release }) => link.name === 'online' && release.version === '1.1.0');
});

test('a bridge that the user runs there is attached to as it is, and keeps its page when they upgrade it', async () => {
  const box = newMachine(SCENARIO);
  await box.startInBackground({ command: installBuild(join(box.root, 'installed'), '1.0.0') });
  await (await SocketSession.draft(box, 'test')).turn('hello');

  const { client } = await bridgeOf('1.1.0', box);
  expect((await client.untilMachine('box', (machine) => machine.upgrade)).upgrade).toEqual({
    name: 'offered',
    wouldEnd: [],
  });
  expect(await client.sessions()).toMatchObject([{ machine: 'box', title: 'hello' }]);
  expect(readdirSync(join(box.dataDir, 'versions'))).toHaveLength(1);

  await client.request('machines.upgrade', { name: 'box' });
  await client.untilMachine('box', ({ link, release }) => link.name === 'online' && release.version === '1.1.0');
  expect(await (await SocketClient.connect(box.link)).sessions()).toMatchObject([{ title: 'hello' }]);
});

test('one that runs in a terminal there is used, and the page is told why it is not upgraded', async () => {
  const box = newMachine(SCENARIO);
  await box.start({ command: installBuild(join(box.root, 'installed'), '1.0.0') });
  const { client } = await bridgeOf('1.1.0', box);
  expect(await client.untilMachine('box', (machine) => machine.upgrade)).toMatchObject({
    link: { name: 'online' },
    upgrade: { name: 'impossible', reason: expect.stringContaining('in a terminal') },
  });
});

test('there, the command line works without a port, and gets a page when it asks for one', async () => {
  const box = newMachine(SCENARIO);
  const { sandbox, client } = await bridgeOf('1.0.0', box);
  await (await draftOn(box, sandbox)).turn('hello');
  expect((await box.command(['sessions'])).stdout).toContain('hello');
  const { pid } = await statusOf(client);
  const [link] = /http:\S+/.exec((await box.command(['--port', '0'])).stdout);
  expect(await (await SocketClient.connect(link)).request('bridge.status', {})).toMatchObject({ pid });
});

test('after a crash there, it is started again, with its sessions', async () => {
  const box = newMachine(SCENARIO);
  const { sandbox, client } = await bridgeOf('1.0.0', box);
  const session = await draftOn(box, sandbox);
  await session.prompt('go');
  await session.until(() => session.lines.includes('Began. '));
  box.kill(join(box.dataDir, 'versions'));
  await session.untilStatus('stopped', 'failed');
  expect(session.lines.slice(0, 2)).toEqual(['go', 'Began. ']);
  expect(await statusOf(client)).toMatchObject({ version: '1.0.0' });
});

test('a machine that the user has stopped stays so after a restart of the bridge', async () => {
  const box = newMachine();
  const { sandbox, client } = await bridgeOf('1.0.0', box);
  await client.untilMachine('box');
  await client.request('machines.stop', { name: 'box' });
  await client.untilMachine('box', isAway);
  await sandbox.restart();
  const { link } = await (await SocketClient.connect(sandbox.link)).untilMachine(
    'box',
    (machine) => machine.link.name !== 'connecting',
  );
  expect(link).toEqual({ name: 'away', problem: 'Flybridge has been stopped there.', retries: false });
});
