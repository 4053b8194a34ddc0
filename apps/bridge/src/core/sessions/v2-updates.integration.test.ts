import { callUpdate, fetchSignedIn, needsSignIn, startSession, update, v2 } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const { chunk, message, turn } = v2;

async function play(...steps) {
  const started = await startSession(v2.agent({ go: turn(...steps) }));
  await started.session.turn('go');
  return started;
}

describe('messages', () => {
  test('are replaced, cleared and extended where they stand, for the page and in the store', async () => {
    const { session, sandbox } = await play(
      chunk('a', 'Dra'),
      update('agent_message', { messageId: 'late' }),
      chunk('b', 'Sec'),
      chunk('c', 'Mistake'),
      callUpdate('t', { title: 'Call' }),
      { request: '_test/ping' },
      chunk('a', 'ft'),
      chunk('b', 'ond'),
      message('agent_message', 'a', 'First'),
      chunk('a', '!'),
      update('agent_message', { messageId: 'b' }),
      message('agent_message', 'c', null),
      chunk('late', 'Between'),
      message('agent_thought', 'a', 'Hm'),
      message('user_message', 'elsewhere', 'From another client'),
    );
    const expected = ['go', 'First!', 'Between', 'Second', 'Call', 'Hm', 'From another client'];
    expect(session.lines).toEqual(expected);
    await sandbox.restart();
    expect((await session.again(sandbox)).lines).toEqual(expected);
  });
});

test('a terminal takes chunks and snapshots, before and after a call shows it', async () => {
  const bytes = (terminalId, data) =>
    update('terminal_output_chunk', { terminalId, data: Buffer.from(data).toString('base64') });
  const snapshot = (terminalId, text, fields) =>
    update('terminal_update', { terminalId, output: { data: btoa(text) }, ...fields });
  const show = (terminalId) =>
    callUpdate(terminalId, { status: 'completed', content: [{ type: 'terminal', terminalId }] });
  const { session, sandbox } = await play(
    bytes('early', [0xc3]),
    bytes('early', [0xa9]),
    update('terminal_update', { terminalId: 'early', command: 'make', exitStatus: { exitCode: 2 } }),
    show('early'),
    show('grown'),
    bytes('grown', 'one '),
    snapshot('grown', 'one two '),
    bytes('grown', 'three'),
    show('replaced'),
    bytes('replaced', 'outdated\n'),
    snapshot('replaced', 'fresh', { exitStatus: {} }),
  );
  expect(session.entries('tool').map(({ exit, body }) => [body.command, exit])).toEqual([
    ['make', { exitCode: 2, signal: null }],
    [undefined, undefined],
    [undefined, { exitCode: null, signal: null }],
  ]);
  const exported = await (
    await fetchSignedIn(sandbox.link, `api/sessions/${session.sessionId}/export/markdown`)
  ).text();
  expect(exported).toMatch(/\né\n.*\none two three\n.*\nfresh\n/s);
  expect(exported).not.toContain('outdated');
});

test("Claude's notice for its model neither extends nor replaces a stopped command's output", async () => {
  const data = btoa("The user doesn't want to proceed with this tool use. STOP what you are doing and wait.");
  const { session, sandbox } = await play(
    callUpdate('t', { status: 'cancelled', content: [{ type: 'terminal', terminalId: 't' }] }),
    update('terminal_output_chunk', { terminalId: 't', data: btoa('printed') }),
    update('terminal_output_chunk', { terminalId: 't', data }),
    update('terminal_update', { terminalId: 't', output: { data }, exitStatus: {} }),
  );
  const exported = await fetchSignedIn(sandbox.link, `api/sessions/${session.sessionId}/export/markdown`);
  expect(await exported.text()).toMatch(/\nprinted\n```/);
});

test('signing in and out, options, commands, MCP servers and deleting take v2’s form', async () => {
  const options = (currentValue) => [
    {
      type: 'select',
      configId: 'model',
      name: 'Model',
      currentValue,
      options: ['a', 'b'].map((value) => ({ value, name: value })),
    },
    { type: 'boolean', configId: 'fast', name: 'Fast', currentValue: false },
  ];
  const availableCommands = [
    { type: 'command', name: 'plan', description: 'Plan', input: { type: 'text', hint: 'what' } },
  ];
  const { scenario, config } = v2.agent(
    {
      'auth/login': [{ touch: '$CWD/signed-in' }],
      'session/new': [
        needsSignIn,
        { reply: { sessionId: '$SESSION', configOptions: options('a'), availableCommands } },
      ],
      'session/set_config_option b': [{ reply: { configOptions: options('b') } }],
      go: turn(),
    },
    {
      capabilities: { session: { mcp: { stdio: {} }, delete: {} } },
      authMethods: [
        { type: 'agent', methodId: 'key', name: 'Key' },
        {
          type: 'terminal',
          methodId: 'tui',
          name: 'Terminal',
          args: ['--login'],
          env: [{ name: 'REALM', value: 'x' }],
        },
        { type: '_other', methodId: 'other', name: 'Other' },
      ],
    },
  );
  const mcpServers = { docs: { command: '/bin/true' }, web: { url: 'http://127.0.0.1:1/' } };
  const { session, sandbox } = await startSession({ scenario, config: { ...config, mcpServers } });
  expect((await session.untilStatus('failed')).session.signInMethods).toEqual([
    { id: 'key', name: 'Key' },
    { id: 'tui', name: 'Terminal', terminal: { args: ['--login'], env: { REALM: 'x' } } },
  ]);
  await session.request('session.signIn', { methodId: 'key' });
  expect((await session.untilStatus('idle')).session).toMatchObject({
    commands: [{ name: 'plan', hint: 'what' }],
    notices: [{ description: expect.stringContaining('“web”') }],
  });
  await session.request('session.setOption', { optionId: 'model', value: 'b' });
  await session.request('session.setOption', { optionId: 'fast', value: true });
  expect((await session.turn('go')).session.options.map(({ value }) => value)).toEqual(['b', true]);
  await session.request('session.signOut', {});
  await session.request('session.delete', {});

  expect(sandbox.sent('session/new')[0].params.mcpServers).toEqual([
    { type: 'stdio', name: 'docs', command: '/bin/true', args: [], env: [] },
  ]);
  expect(sandbox.sent('session/set_config_option').map(({ params }) => params.type)).toEqual(['id', 'boolean']);
  expect(['auth/login', 'auth/logout', 'session/delete'].map((method) => sandbox.sent(method).length)).toEqual([
    1, 1, 1,
  ]);
});
