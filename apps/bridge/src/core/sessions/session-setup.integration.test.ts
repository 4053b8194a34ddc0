import { join } from 'node:path';
import { newSandbox, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function start(agentCapabilities, go = []) {
  const sandbox = newSandbox();
  const library = join(sandbox.write(join(sandbox.home, 'library/a.txt'), 'shared'), '..');
  const mine = {
    ...sandbox.scenarioAgent({ initialize: { agentCapabilities }, on: { go } }),
    mcpServers: { docs: { command: 'true', args: ['own'] } },
    systemPrompt: 'Be brief.',
  };
  const mcpServers = { docs: { command: 'true' }, web: { url: 'http://127.0.0.1:1/', headers: { Key: 'k' } } };
  const config = {
    agents: { mine, other: { command: 'other', mcpServers: { theirs: { command: 'true' } } } },
    mcpServers,
    additionalDirectories: ['~/library'],
  };
  const { session } = await startSession({ agent: 'mine', config }, sandbox);
  await session.turn('go');
  return { session, sandbox, library };
}

test('an agent gets all that it supports, again when it is restored, and may use the additional directories', async () => {
  const capabilities = {
    loadSession: true,
    mcpCapabilities: { http: true },
    sessionCapabilities: { additionalDirectories: {}, systemPrompt: {} },
  };
  const { session, sandbox, library } = await start(capabilities, [
    { request: 'fs/read_text_file', params: { path: '../library/a.txt' } },
  ]);
  expect(sandbox.answers('fs/read_text_file')).toEqual([{ result: { content: 'shared' } }]);
  await session.restart();
  await session.turn('again');
  const expected = {
    cwd: sandbox.project,
    additionalDirectories: [library],
    mcpServers: [
      { name: 'docs', command: '/usr/bin/true', args: ['own'], env: [] },
      { type: 'http', name: 'web', url: 'http://127.0.0.1:1/', headers: [{ name: 'Key', value: 'k' }] },
    ],
    systemPrompt: { mode: 'append', content: [{ type: 'text', text: 'Be brief.' }] },
  };
  expect(sandbox.received('session/new')[0].params).toEqual(expected);
  expect(sandbox.received('session/load')[0].params).toEqual({ ...expected, sessionId: expect.any(String) });
  expect(session.view.session.notices).toEqual([]);
});

test('what it does not support is left out, with a notice', async () => {
  const { session, sandbox } = await start({});
  expect(sandbox.sent('session/new')[0].params).toEqual({
    cwd: sandbox.project,
    mcpServers: [expect.objectContaining({ name: 'docs' })],
  });
  expect(session.view.session.notices[0].description.split('\n')).toEqual(
    [/“web”.*HTTP/, /library.*additional directories/, /system prompt/].map((line) => expect.stringMatching(line)),
  );
});
