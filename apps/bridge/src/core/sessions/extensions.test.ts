import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ask, call, callUpdate, newSandbox, textContent, update } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { MAX_PICTURE_BYTES } from '../files/read-picture.ts';
import { testSession } from './test-session.ts';

/** What agents send beyond ACP's own fields, in the shapes that the real ones use. */

const text = (value) => ({ type: 'text', text: value });
const says = (value, fields = {}, session = undefined) =>
  update('agent_message_chunk', { content: text(value), ...fields }, session);

async function played(...go) {
  const { session } = await testSession({ scenario: { on: { go } } });
  await session.turn('go');
  return session;
}

test.each([
  [{ exit_code: 2 }, { exitCode: 2, signal: null }],
  [{ metadata: { exit: 4 } }, { exitCode: 4, signal: null }],
  [{ contents: [{ type: 'shell_exit', exitCode: 3 }] }, { exitCode: 3, signal: null }],
  [
    { exitCode: 0, signal: 15 },
    { exitCode: null, signal: 'SIGTERM' },
  ],
  [
    { exitCode: null, signal: 'SIGKILL' },
    { exitCode: null, signal: 'SIGKILL' },
  ],
  [
    { exitCode: 0, signal: 0 },
    { exitCode: 0, signal: null },
  ],
  [{ signal: 15 }, undefined],
])('the raw output %j ends a command with %j', async (rawOutput, exit) => {
  const session = await played(call('a', { status: 'completed', rawOutput }));
  expect(session.entries('tool')[0].exit).toEqual(exit);
});

test("a command's output is shown without the wrapping that is meant for the model", async () => {
  const ended = (id, content, rawOutput) => call(id, { status: 'completed', content: textContent(content), rawOutput });
  const session = await played(
    ended('a', 'Command: x\nOutput: hi', { type: 'shell_result', output: 'hi', error: 'Timed out', notices: [] }),
    ended('b', 'hi\n<shellId: 0 completed with exit code 3>', { contents: [{ type: 'shell_exit', exitCode: 3 }] }),
    ended('c', 'As it is', { output: 'other' }),
  );
  expect(session.entries('tool').map(({ body }) => body.content)).toEqual([
    [text('hi\nTimed out')],
    [text('hi\n')],
    [text('As it is')],
  ]);
});

test("Claude's notice for its model is not shown as a stopped call's output", async () => {
  const notice = "The user doesn't want to proceed with this tool use. STOP what you are doing and wait.";
  const ended = (id, output) => call(id, { status: 'failed', content: textContent(output), rawOutput: output });
  const session = await played(ended('a', `\`\`\`\n${notice}\n\`\`\``), ended('b', `${notice}\nAnd a reason`));
  expect(session.entries('tool').map(({ body }) => body.content)).toEqual([[], [text(`${notice}\nAnd a reason`)]]);
});

test('a failed call shows the reason in its raw output, unless its content gives one', async () => {
  const session = await played(
    call('a', { status: 'failed', rawOutput: { message: 'Path does not exist' } }),
    call('b', { status: 'failed', rawOutput: { result: null, error: { message: 'No server' } } }),
    call('c', { status: 'failed', content: textContent('Said'), rawOutput: { message: 'Raw' } }),
    call('d', { status: 'completed', rawOutput: { message: 'Fine' } }),
  );
  expect(session.entries('tool').map(({ body }) => body.content)).toEqual([
    [text('Path does not exist')],
    [text('No server')],
    [text('Said')],
    [],
  ]);
});

test("a call's end parts chunks that have no message id, and no others", async () => {
  const around = (id, fields) => [
    call(id),
    says('One', fields),
    callUpdate(id, { status: 'in_progress' }),
    says('.', fields),
    callUpdate(id, { status: 'completed' }),
    says('Two', fields),
  ];
  const session = await played(...around('a', {}), ...around('b', { messageId: 'm' }));
  expect(session.lines).toEqual(['go', 'a', 'One.', 'Two', 'b', 'One.Two']);
});

test('updates that name a parent call go under a subagent, whose state follows that call', async () => {
  const _meta = { parentToolCallId: 'task', subagentType: 'explorer' };
  const session = await played(
    call('task', { status: 'in_progress', rawInput: { description: 'Audit' } }),
    says('Looking', { _meta }),
    call('ls', { _meta }),
    // Its permission requests have no mark.
    ask({ toolCallId: 'ls' }),
    callUpdate('ls', { status: 'completed', _meta }),
    callUpdate('task', { status: 'failed' }),
    says('Back', { _meta: { parentToolCallId: 'unknown' } }),
  );
  expect(session.entries('subagent')).toMatchObject([
    { id: 3, description: 'explorer', status: 'in_progress', startedBy: 2 },
  ]);
  await session.answer('Allow');
  await session.untilStatus('idle');
  expect(session.lines).toEqual(['go', 'task', 'Audit', 'Looking', 'ls', 'Back']);
  expect(session.view.entries.map(({ parent }) => parent ?? 0)).toEqual([0, 0, 0, 3, 3, 0]);
  expect(session.entries('subagent')[0].status).toBe('failed');
});

const relay = (messageId, from, to, value, fields = {}, session = undefined) =>
  update(
    'session_message',
    { messageId, senderSessionId: from, recipientSessionId: to, content: [text(value)], ...fields },
    session,
  );
const CHILD = update('subagent_update', { sessionId: 'child', title: 'Audit' });
const SENT = relay('out', '$SESSION', 'child', 'Task', { recipientMessageId: 'in' });
const RECEIVED = relay('in', '$SESSION', 'child', 'Task', { senderMessageId: 'out' }, 'child');

test.each([
  ['sender', [SENT, RECEIVED]],
  ['recipient', [RECEIVED, SENT]],
])("a subagent's task and answer are each shown once, when the %s's copy comes first", async (_, task) => {
  const session = await played(
    CHILD,
    ...task,
    update('session_message_chunk', { messageId: 'out', content: text(' more') }),
    says('All ', {}, 'child'),
    says('good\n', {}, 'child'),
    relay('reply', 'child', '$SESSION', 'All good'),
  );
  expect(session.view.entries.slice(2).map((entry) => [entry.text, entry.parent])).toEqual([
    ['Task', 2],
    ['All good\n', 2],
  ]);
});

test('a message between sessions stays if no other entry says the same', async () => {
  const session = await played(CHILD, SENT, says('good', {}, 'child'), relay('reply', 'child', '$SESSION', 'Not good'));
  expect(session.entries('note').map((note) => note.text)).toEqual(['Task', 'Not good']);
});

test('a to-do list in a completed call becomes the plan', async () => {
  const write = (id, status, ending = 'completed') => {
    const todos = [{ content: 'Test it', status, priority: 'high' }];
    return [call(id, { rawInput: { todos } }), callUpdate(id, { status: ending, rawOutput: { metadata: { todos } } })];
  };
  const session = await played(
    ...write('a', 'pending'),
    ...write('b', 'in_progress'),
    ...write('refused', 'completed', 'failed'),
    call('other', {
      status: 'completed',
      rawInput: { todos: [{ content: 'Buy milk', status: 'pending' }], list: 'Home' },
    }),
  );
  expect(session.lines).toEqual(['go', 'plan', 'refused', 'other']);
  expect(session.entries('plan')[0].items).toEqual([{ text: 'Test it', status: 'in_progress', priority: 'high' }]);
});

test('findings are read from the input, bounded, and kept through later updates', async () => {
  const finding = { file: 'a.ts', line: 3, summary: 'x'.repeat(2_000), failure_scenario: 'Boom' };
  const session = await played(
    call('a', {
      rawInput: { findings: [{ summary: 'No file' }, finding, { file: 'b.ts', line: -1, summary: 'Odd' }] },
    }),
    callUpdate('a', { status: 'completed' }),
    call('b', { rawInput: { findings: ['words'] } }),
  );
  const [review, other] = session.entries('tool');
  expect(review.body.findings).toEqual([
    { path: 'a.ts', line: 3, summary: 'x'.repeat(1_000), detail: 'Boom' },
    { path: 'b.ts', summary: 'Odd' },
  ]);
  expect([review.shows, other.shows]).toEqual(['findings', undefined]);
});

test('a link becomes a picture only if it leads to an image of a fair size in the folder, which no rule denies', async () => {
  const sandbox = newSandbox();
  const png = Buffer.from('89504e470d0a1a0a00000000', 'hex');
  const inside = (name) => join(sandbox.project, name);
  const outside = join(sandbox.home, 'outside.png');
  for (const path of [outside, ...['a b.png', 'huge.png', 'denied.png'].map(inside)]) writeFileSync(path, png);
  truncateSync(inside('huge.png'), MAX_PICTURE_BYTES + 1);
  writeFileSync(inside('text.png'), 'No picture');
  mkdirSync(inside('folder.png'));
  symlinkSync(outside, inside('link.png'));
  const refused = [
    outside,
    ...['link', 'huge', 'text', 'folder', 'missing', 'denied'].map((name) => inside(`${name}.png`)),
  ];
  const go = [...refused, `file://${inside('a%20b.png')}`, inside('a b.png')].map((uri) =>
    call(uri, {
      status: 'completed',
      content: [{ type: 'content', content: { type: 'resource_link', name: uri, uri } }],
    }),
  );
  const { session } = await testSession({ scenario: { on: { go } } }, sandbox);
  const rule = { scope: { in: 'everywhere' }, effect: 'deny', toolKind: 'read', path: 'denied.png' };
  await session.client.request('rules.save', { id: null, rule });
  await session.turn('go');
  // They are read in order, so the others have been tried by then.
  await session.until(() => session.entries('tool').at(-1).shows === 'picture');
  const shown = session.entries('tool').map(({ body }) => body.content[0].attachment);
  expect(shown.map(({ kind }) => kind)).toEqual([...refused.map(() => 'link'), 'image', 'image']);
  expect(shown.at(-1)).toMatchObject({ name: 'a b.png', mimeType: 'image/png', size: png.length });
});

test('the older account notification counts only until the standard one has come', async () => {
  const older = (label) => ({
    notify: '_auth/status_update',
    params: { authStatus: { label, account: { email: 'a@example.com' } } },
  });
  const accounts = [{ label: 'Unused', active: false }, { label: 'Max' }];
  const go = [{ notify: 'auth/status_update', params: { state: 'authenticated', accounts } }, older('Later')];
  const { session } = await testSession({ scenario: { on: { first: [older('Pro')], go } } });
  expect((await session.turn('first')).session.accounts).toEqual([{ label: 'Pro', email: 'a@example.com' }]);
  expect((await session.turn('go')).session.accounts).toEqual([{ label: 'Max' }]);
});

test('a limit gets a percentage from whichever amounts it has, and a malformed field costs only itself', async () => {
  const meters = [
    { meterId: 'a', label: 'Week', usedPercent: 61.6, resetsAt: '2030-01-01T00:00:00Z' },
    { meterId: 'b', limit: 50, remaining: 10, resetsAt: 'soon', status: 'new' },
    { meterId: 'c', limit: 0, used: 0 },
  ];
  const session = await played({
    notify: 'quota/status_update',
    params: { pools: [{ poolId: 'p', state: 'new', meters }] },
  });
  expect(session.view.session.limits).toEqual([
    {
      state: 'unavailable',
      meters: [
        { label: 'Week', percent: 62, resetsAt: Date.UTC(2030, 0) },
        { label: 'b', limit: 50, remaining: 10, used: 40, percent: 80 },
        { label: 'c', limit: 0, used: 0 },
      ],
    },
  ]);
});

test("the model in use is the one that a usage update names, or else the reply's busiest", async () => {
  const model_usage = [
    ['small', 1],
    ['large', 9],
  ].map(([model, totalTokens]) => ({ model, token_count: { totalTokens } }));
  const reply = { reply: { stopReason: 'end_turn', _meta: { quota: { model_usage } } } };
  const usage = update('usage_update', { used: 1, size: 2, _meta: { '_claude/model': 'small' } });
  const { session } = await testSession({ scenario: { on: { first: [reply], go: [usage, reply] } } });
  expect((await session.turn('first')).session.modelInUse).toBe('large');
  expect((await session.turn('go')).session.modelInUse).toBe('small');
});
