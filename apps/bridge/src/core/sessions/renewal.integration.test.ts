import { needsSignIn, newSandbox, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function waitingDraft(on = {}) {
  const sandbox = newSandbox();
  const initialize = { agentCapabilities: { sessionCapabilities: { additionalDirectories: {} } } };
  const mine = sandbox.scenarioAgent({ initialize, on: { key: [{ say: '$ENV{COLOUR}' }], ...on } });
  const { session } = await startSession({ agent: 'mine', config: { agents: { mine } } }, sandbox);
  await session.untilStatus('idle', 'failed');
  const editByHand = (agent, rest = {}) =>
    sandbox.write(sandbox.configFile, JSON.stringify({ agents: { mine: { ...mine, ...agent } }, ...rest }));
  return { session, sandbox, editByHand };
}

test('a first prompt right after an edit of the config has the new variable and proxy', async () => {
  const { session, sandbox, editByHand } = await waitingDraft();
  sandbox.write('AGENTS.md', 'Be brief');
  editByHand({ env: { COLOUR: 'red' }, proxies: [{ use: 'instructions' }] });
  await session.turn('key');
  expect(session.lines).toEqual(['key', 'red']);
  expect(sandbox.liveProcesses()).toEqual(expect.arrayContaining([expect.stringContaining('proxy-instructions')]));
});

test('a waiting agent is renewed for a new MCP server or directory, and not for other settings', async () => {
  const { session, sandbox, editByHand } = await waitingDraft();
  await session.client.request('settings.saveDirectories', { directories: [sandbox.home] });
  await expect.poll(() => sandbox.sent('session/new').at(-1).params.additionalDirectories).toEqual([sandbox.home]);
  const mcpServers = { docs: { command: 'true' } };
  editByHand({}, { mcpServers });
  await expect.poll(() => sandbox.sent('session/new').at(-1).params.mcpServers).toMatchObject([{ name: 'docs' }]);
  editByHand({}, { mcpServers, idleStopMinutes: 5 });
  await session.turn('key');
  expect(sandbox.sent('initialize')).toHaveLength(3);
});

test('an agent that could not start is tried again with the new settings', async () => {
  const { session, sandbox, editByHand } = await waitingDraft({ 'session/new': [needsSignIn] });
  sandbox.write('signed-in');
  editByHand({ env: { COLOUR: 'red' } });
  await expect.poll(() => session.view.session.phase.name).toBe('idle');
});

test('a session that has begun keeps its agent', async () => {
  const { session, sandbox, editByHand } = await waitingDraft();
  await session.turn('key');
  editByHand({ name: 'Renamed', env: { COLOUR: 'red' } });
  await expect.poll(async () => (await session.client.request('agents.list', {}))[0].name).toBe('Renamed');
  await session.turn('key');
  expect(sandbox.sent('initialize')).toHaveLength(1);
});
