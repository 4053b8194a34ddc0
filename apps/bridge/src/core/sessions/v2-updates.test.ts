import { callUpdate, textContent, update, v2 } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';
import { testSession } from './test-session.ts';

const { ask, chunk, message, turn } = v2;

async function play(...steps) {
  const started = await testSession(v2.agent({ go: turn(...steps) }));
  await started.session.turn('go');
  return started;
}

describe('messages', () => {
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

describe('a permission request', () => {
  const command = (line, fields) => ({ subject: { type: 'command', command: line, cwd: '$CWD', ...fields } });
  const answers = (sandbox) =>
    sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId);
  const asked = ({ view }) =>
    view.session.questions.map(({ entryId, reason }) => ({ reason, ...view.entries.find(({ id }) => id === entryId) }));

  async function withRules(rules, ...steps) {
    const started = await testSession(v2.agent({ go: turn(...steps) }));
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
