import { existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { newSandbox, SocketClient, SocketSession, TestRegistry } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';
import which from 'which';
import { ZipFile } from 'yazl';

async function start(options) {
  const sandbox = newSandbox();
  const registry = await TestRegistry.start();
  onTestFinished(() => registry.close());
  await sandbox.start({ config: { registryUrl: registry.url }, ...options?.(sandbox) });
  const client = await SocketClient.connect(sandbox.link);
  const install = async (id) => {
    const { plan } = (await client.request('registry.list', {})).agents.find((agent) => agent.id === id);
    await client.request('registry.install', { id, digest: plan.digest });
  };
  const folder = join(sandbox.dataDir, 'agents');
  const folders = () => (existsSync(folder) ? readdirSync(folder).filter((name) => name !== 'installed.json') : []);
  return {
    sandbox,
    registry,
    client,
    install,
    folders,
    installations: () => expect.poll(() => client.request('registry.installations', {})),
  };
}

test('the registry is fetched only on request; without it there is the last list, or else the catalogue', async () => {
  const { registry, client } = await start();
  const list = () => client.request('registry.list', {});
  expect(registry.requests).toEqual([]);
  registry.down = true;
  expect(await list()).toMatchObject({
    notes: [expect.stringMatching(/503.*built-in catalogue/)],
    agents: expect.arrayContaining([expect.objectContaining({ name: 'Gemini CLI' })]),
  });
  registry.down = false;
  registry.publish({ id: 'one', script: '' });
  expect(await list()).toMatchObject({ notes: [], agents: [{ id: 'one' }] });
  registry.down = true;
  expect(await list()).toMatchObject({ notes: [expect.stringContaining('last seen')], agents: [{ id: 'one' }] });
});

test('a failed update leaves the earlier version whole, and says why', async () => {
  const { registry, client, install, folders, installations } = await start();
  registry.publish({ id: 'one', script: '' });
  await install('one');
  await installations().toEqual([{ state: 'installed', id: 'one', name: 'Agent one', version: '1.0.0' }]);
  const before = folders();
  for (const [fault, words] of [
    [{ sha256: '0'.repeat(64) }, /SHA-256 is .* the registry says 0+/],
    [{ archive: 'icon.svg', sha256: undefined }, /neither a program nor/],
    [{ cmd: '/bin/sh' }, /outside/],
    [{ archive: 'missing' }, /answered 404/],
  ]) {
    registry.publish({ id: 'one', version: '2.0.0', script: '', target: fault });
    await install('one');
    await installations().toMatchObject([
      { version: '1.0.0' },
      { state: 'failed', error: expect.stringMatching(words) },
    ]);
    expect(folders()).toEqual(before);
  }
  expect(await client.request('agents.list', {})).toContainEqual(
    expect.objectContaining({ id: 'one', installed: true }),
  );
});

test('what is installed is what was shown', async () => {
  const { registry, client } = await start();
  registry.publish({ id: 'one', script: '' });
  const [{ plan }] = (await client.request('registry.list', {})).agents;
  registry.publish({ id: 'one', script: '', target: { args: ['--other'] } });
  await client.request('registry.list', {});
  await expect(client.request('registry.install', { id: 'one', digest: plan.digest })).rejects.toThrow(/has changed/);
});

test("an agent that the config's own would hide is not installed", async () => {
  const { registry, client, install, sandbox, folders } = await start();
  registry.publish({ id: 'one', script: '' });
  sandbox.write(sandbox.configFile, JSON.stringify({ registryUrl: registry.url, agents: { one: { command: 'sh' } } }));
  await expect.poll(async () => (await client.request('settings.get', {})).agents).toHaveLength(1);
  await expect(install('one')).rejects.toThrow(/has the same id/);
  expect(folders()).toEqual([]);
});

test('an install that a crash cut off leaves nothing after the next start', async () => {
  const { sandbox, registry, install, folders, installations } = await start();
  registry.publish({ id: 'one', script: '' });
  registry.stalls = true;
  await install('one');
  await installations().toMatchObject([{ state: 'installing', fraction: expect.any(Number) }]);
  expect(folders()).toHaveLength(1);
  await sandbox.restart('SIGKILL');
  expect(folders()).toEqual([]);
});

test.each(['registry.remove', 'settings.removeAgent'])('%s removes both the files and the key', async (method) => {
  const { sandbox, registry, client, install, folders, installations } = await start();
  registry.publish({ id: 'one', script: '' });
  await install('one');
  await installations().toMatchObject([{ state: 'installed' }]);
  const blank = { command: '', args: [], additionalDirectories: [], systemPrompt: '' };
  const env = [{ name: 'KEY', value: 'hunter2' }];
  await client.request('settings.saveAgent', { ...blank, id: 'one', name: 'Agent one', env });
  expect(sandbox.read(sandbox.configFile)).toContain('hunter2');
  await client.request(method, { id: 'one' });
  expect(folders()).toEqual([]);
  expect(sandbox.read(sandbox.configFile)).not.toContain('hunter2');
  expect((await client.request('agents.list', {})).map(({ id }) => id)).not.toContain('one');
});

test('asking for an install that is under way is no error, and installs once', async () => {
  const { registry, install, folders, installations } = await start();
  registry.publish({ id: 'one', script: '' });
  registry.stalls = true;
  await install('one');
  await install('one');
  await installations().toMatchObject([{ state: 'installing', fraction: expect.any(Number) }]);
  expect(folders()).toHaveLength(1);
});

const uv = which.sync('uv', { nothrow: true });

test.skipIf(!uv)('a Python agent is installed by uv at its pinned version, and runs', async () => {
  const { sandbox, registry, install, installations } = await start(({ project }) => ({
    env: { PATH: [dirname(uv), '/usr/bin', '/bin'].join(delimiter), UV_OFFLINE: '1', UV_FIND_LINKS: project },
  }));
  const { command, args } = sandbox.scenarioAgent({ on: { go: [{ say: 'Version $ENV{VERSION}' }] } });
  for (const version of ['1.0.0', '2.0.0']) {
    const info = `snake_acp-${version}.dist-info`;
    const run = `os.execve(${JSON.stringify(command)}, ${JSON.stringify([command, ...args])}, {**os.environ, "VERSION": "${version}"})`;
    const wheel = new ZipFile();
    for (const [name, text] of Object.entries({
      'snake_acp.py': `import os\ndef main(): ${run}\n`,
      [`${info}/METADATA`]: `Metadata-Version: 2.1\nName: snake-acp\nVersion: ${version}\n`,
      [`${info}/WHEEL`]: 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
      [`${info}/entry_points.txt`]: '[console_scripts]\nsnake-acp = snake_acp:main\n',
      [`${info}/RECORD`]: '',
    }))
      wheel.addBuffer(Buffer.from(text), name);
    wheel.end();
    sandbox.write(`snake_acp-${version}-py3-none-any.whl`, await buffer(wheel.outputStream));
  }
  registry.agents.push({
    id: 'snake',
    name: 'Snake',
    version: '1.0.0',
    distribution: { uvx: { package: 'snake-acp' } },
  });
  await install('snake');
  await installations().toMatchObject([{ state: 'installed', version: '1.0.0' }]);
  const session = await SocketSession.draft(sandbox, 'snake');
  await session.turn('go');
  expect(session.lines).toContainEqual(expect.stringContaining('Version 1.0.0'));
});
