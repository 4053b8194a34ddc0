import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox, SocketClient, TestRegistry } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

async function start() {
  const sandbox = newSandbox();
  const registry = await TestRegistry.start();
  onTestFinished(() => registry.close());
  await sandbox.start({ config: { registryUrl: registry.url } });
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
