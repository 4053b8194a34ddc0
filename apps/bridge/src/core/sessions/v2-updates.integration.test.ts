import {
  callUpdate,
  fetchSignedIn,
  needsSignIn,
  startSession,
  textContent,
  update,
  v2,
} from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const { ask, chunk, message, turn } = v2;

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

  test('keep their place when they grow or shrink by several parts', async () => {
    const long = `${'word '.repeat(200)}\n\n`.repeat(20);
    const { session } = await play(
      chunk('shrinks', long),
      chunk('grows', 'Short'),
      callUpdate('t', { title: 'Call' }),
      message('agent_message', 'shrinks', 'Brief'),
      message('agent_message', 'grows', long),
    );
    expect(session.lines).toEqual(['go', 'Brief', long, 'Call']);
  });

  test('never make an entry without a bound', async () => {
    const long = `${'word '.repeat(200)}\n\n`.repeat(150);
    const { session } = await play(chunk('a', 'Short'), callUpdate('t', {}), message('agent_message', 'a', long));
    const parts = session.entries('message').slice(1);
    expect(parts.map(({ text }) => text).join('')).toBe(long);
    expect(Math.max(...parts.map(({ text }) => text.length))).toBeLessThan(40_000);
    expect(parts.slice(1).every(({ partOf }) => partOf === parts[0].id)).toBe(true);
  });
});

test('in a tool call, absence keeps a field, null clears it, and a malformed one costs only itself', async () => {
  const all = {
    title: 'Title',
    kind: 'read',
    status: 'failed',
    content: textContent('x'),
    locations: [{ path: '/a' }],
    rawInput: { command: 'ls' },
    rawOutput: 1,
  };
  const nulls = Object.fromEntries(Object.keys(all).map((key) => [key, null]));
  const { session } = await play(
    callUpdate('kept', all),
    callUpdate('kept', { title: 5, content: 'no', status: '_odd' }),
    callUpdate('cleared', all),
    callUpdate('cleared', nulls),
    callUpdate('streamed', { name: 'grep', status: 'cancelled', content: textContent('one') }),
    update('tool_call_content_chunk', { toolCallId: 'streamed', content: textContent('two')[0] }),
    update('tool_call_content_chunk', { toolCallId: 'streamed', content: { type: '_future' } }),
  );
  const text = (value) => [{ type: 'text', text: value }];
  expect(
    session
      .entries('tool')
      .map(({ title, toolKind, status, locations, body }) => [title, toolKind, status, locations, body]),
  ).toEqual([
    [
      'Title',
      'read',
      'failed',
      [{ path: '/a' }],
      { command: 'ls', content: text('x'), rawInput: '{"command":"ls"}', rawOutput: '1' },
    ],
    ['', 'other', 'pending', [], { content: [] }],
    ['grep', 'other', 'unfinished', [], { content: text('one\ntwo') }],
  ]);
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

describe('a permission request', () => {
  const command = (line, fields) => ({ subject: { type: 'command', command: line, cwd: '$CWD', ...fields } });
  const answers = (sandbox) =>
    sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId);
  const asked = ({ view }) =>
    view.session.questions.map(({ entryId, reason }) => ({ reason, ...view.entries.find(({ id }) => id === entryId) }));

  async function withRules(rules, ...steps) {
    const started = await startSession(v2.agent({ go: turn(...steps) }));
    for (const rule of rules)
      await started.session.client.request('rules.save', { id: null, rule: { scope: { in: 'everywhere' }, ...rule } });
    await started.session.turn('go');
    return started;
  }

  test('is judged by the command of its subject, and not by what the call says', async () => {
    const { session, sandbox } = await withRules(
      [
        { effect: 'allow', command: 'npm test' },
        { effect: 'deny', command: 'rm' },
      ],
      ask(command('npm test')),
      callUpdate('t', { title: 'npm test', kind: 'read', rawInput: { command: 'npm test' } }),
      ask(command('rm x', { toolCallId: 't' })),
      ask(command('npm test', { cwd: '/' })),
    );
    expect(answers(sandbox)).toEqual(['yes', 'no']);
    expect(asked(session)).toMatchObject([{ reason: 'It would run in /.\nMay I?', body: { command: 'npm test' } }]);
  });

  test('keeps its command while it is open, whatever else is said of the call', async () => {
    const { session } = await play(
      callUpdate('t', { title: 'Tidy up' }),
      ask(command('rm x', { toolCallId: 't' }), true),
      callUpdate('t', { kind: 'read', rawInput: { command: 'ls' } }),
      ask(command('rm y', { toolCallId: 't' })),
    );
    await session.until((view) => view.session.questions.length === 2);
    expect(asked(session)).toMatchObject([
      { title: 'Tidy up', toolKind: 'execute', body: { command: 'rm x' } },
      { title: 'rm y', toolKind: 'execute', body: { command: 'rm y' } },
    ]);
  });

  test('about a move is judged by both paths', async () => {
    const move = (toolCallId, oldPath) => {
      const content = [{ type: 'diff', changes: [{ operation: 'move', oldPath, path: '$CWD/b' }] }];
      return ask({ subject: { type: 'tool_call', toolCall: { toolCallId, kind: 'move', content } } });
    };
    const { session, sandbox } = await withRules(
      [{ effect: 'allow', toolKind: 'move' }],
      move('in', '$CWD/a'),
      move('out', '$CWD/../a'),
    );
    expect(answers(sandbox)).toEqual(['yes']);
    expect(asked(session)).toMatchObject([{ title: 'May I?', toolKind: 'move' }]);
  });

  test.each([
    ['no subject', undefined, undefined],
    ['an unknown subject', { type: '_net', host: 'a' }, '{"type":"_net","host":"a"}'],
    ['a malformed subject', { type: 'command', command: ['ls'] }, '{"type":"command","command":["ls"]}'],
  ])('with %s is the user’s to answer, and leaves a record', async (_, subject, rawInput) => {
    const { session, sandbox } = await withRules(
      [{ effect: 'allow', toolKind: 'execute' }],
      ask({ description: 'Because.', subject }),
    );
    expect(asked(session).map(({ title, reason, body }) => [title, reason, body.rawInput])).toEqual([
      ['May I?', 'Because.', rawInput],
    ]);
    await session.answer('Allow');
    await session.untilStatus('idle');
    expect(answers(sandbox)).toEqual(['yes']);
    expect(session.entries('tool')).toMatchObject([{ status: 'completed', decisions: [{ allowed: true }] }]);
  });
});

test('a subagent’s state is its own, and ends no turn', async () => {
  const child = (step) => ({ ...step, session: 'child' });
  const { session } = await play(
    update('subagent_update', { sessionId: 'child', title: 'Scout' }),
    ...[v2.running, chunk('m', 'Found'), v2.idle('error')].map(child),
    chunk('m', 'Done'),
  );
  expect(session.view.entries.slice(1)).toMatchObject([
    { title: 'Scout', status: 'failed' },
    { text: 'Found', parent: 2 },
    { text: 'Done' },
  ]);
  expect(session.view.session.phase.name).toBe('idle');
});

test('files and terminals are not served, since v2 has none', async () => {
  const { sandbox } = await play(
    { request: 'terminal/create', params: { command: 'true' } },
    { request: 'fs/read_text_file', params: { path: 'a' } },
  );
  expect(['terminal/create', 'fs/read_text_file'].map((method) => sandbox.answers(method)[0].error.code)).toEqual([
    -32601, -32601,
  ]);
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
