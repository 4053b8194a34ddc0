import { ask, call, callUpdate, newId, startSession, textContent } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const start = (steps) => startSession({ scenario: { on: { go: steps } } });
const chunk = (sessionUpdate, text, messageId) => ({
  update: { sessionUpdate, content: { type: 'text', text }, messageId },
});

describe('a turn', () => {
  test('sends the prompt as it was typed, and joins the chunks of each message', async () => {
    const text = 'nul \0, separator \u2028, "quotes" and `$(code)`';
    const { session, sandbox } = await startSession({
      scenario: {
        on: {
          'session/prompt': [
            chunk('user_message_chunk', 'an echo'),
            chunk('agent_thought_chunk', 'Hm'),
            chunk('agent_thought_chunk', 'm.'),
            chunk('agent_message_chunk', 'One\0', 'a'),
            { sleep: 40 },
            chunk('agent_message_chunk', ' \ud83d', 'a'),
            { sleep: 40 },
            chunk('agent_message_chunk', '\ude42', 'a'),
            chunk('agent_message_chunk', 'Two', 'b'),
          ],
        },
      },
    });
    await session.turn(text);
    expect(sandbox.sent('session/prompt')[0].params.prompt).toEqual([{ type: 'text', text }]);
    expect(sandbox.sent('session/new')[0].params.cwd).toBe(sandbox.project);
    const expected = [
      ['user', text],
      ['thought', 'Hmm.'],
      ['agent', 'One\0 🙂'],
      ['agent', 'Two'],
    ];
    for (const page of [session, await session.again(sandbox)]) {
      expect(page.entries('message').map(({ role, text }) => [role, text])).toEqual(expected);
    }
  });

  test('an error in answer to the prompt shows its data, and the agent takes the next one', async () => {
    const { session, sandbox } = await start([{ error: { code: -32603, message: 'Overloaded', data: { retry: 30 } } }]);
    const { failure } = (await session.turn('go')).session.phase;
    expect(failure).toMatchObject({
      kind: 'prompt',
      message: expect.stringContaining('Overloaded'),
      detail: '{"retry":30}',
    });
    await session.turn('again');
    expect(session.lines.at(-1)).toBe('Echo: again');
    expect(sandbox.sent('initialize')).toHaveLength(1);
  });

  test('a resend of its prompt acts once, even after a restart', async () => {
    const { session, sandbox } = await start([{ until: 'cancel' }]);
    const id = newId();
    await session.prompt('go', id);
    await session.prompt('go', id);
    expect(session.view.session.queue).toEqual([]);
    await sandbox.restart();
    const later = await session.again(sandbox);
    await later.prompt('go', id);
    expect(later.entries('message').map(({ text }) => text)).toEqual(['go']);
  });

  test('unknown and malformed messages cost only themselves', async () => {
    const { session, sandbox } = await start([
      { update: { sessionUpdate: 'future_kind', x: 1 } },
      { update: { sessionUpdate: 'agent_message_chunk', content: 7 } },
      {
        raw: `log line\nnull\n{"method":"session/update","params":{"sessionId":"$SESSION","update":{"sessionUpdate":"tool_call","toolCallId":"deep","title":"deep","rawInput":${'['.repeat(50_000)}${']'.repeat(50_000)}}}}\n`,
      },
      { notify: 'auth/status_update', params: {} },
      { request: '_vendor/ping' },
      { request: 'fs/read_text_file', params: { path: 7 } },
      call('odd', {
        kind: 'future',
        status: 'future',
        content: [{ type: 'future' }, ...textContent('kept')],
        locations: 'no',
      }),
      { say: 'Still here' },
    ]);
    await session.turn('go');
    expect(session.lines).toEqual(['go', expect.stringContaining('nested more than 1000 levels'), 'odd', 'Still here']);
    expect(session.entries('tool')[0]).toMatchObject({
      toolKind: 'other',
      status: 'pending',
      body: { content: [{ text: 'kept' }] },
    });
    expect(sandbox.answers('_vendor/ping')[0].error.code).toBe(-32601);
    expect(sandbox.answers('fs/read_text_file')[0].error.code).toBe(-32602);
  });

  test('a line of 30 MB is kept and shortened for display, and one over 64 MiB is reported and skipped', async () => {
    const head =
      '{"method":"session/update","params":{"sessionId":"$SESSION","update":{"sessionUpdate":"tool_call","toolCallId":"big","title":"big","content":[{"type":"content","content":{"type":"text","text":"';
    const line = (times) => [{ raw: head }, { raw: 'x', times }, { raw: 'END"}}]}}}\n' }];
    const { session } = await start([...line(30_000_000), ...line(68_000_000), { say: 'After' }]);
    await session.turn('go');
    expect(session.lines).toEqual(['go', 'big', expect.stringContaining('65 MiB, where the limit is 64 MiB'), 'After']);
    const [big] = session.entries('tool');
    expect(big.body).toBeUndefined();
    const { text } = (await session.client.request('entry.get', { sessionId: session.sessionId, entryId: big.id })).body
      .content[0];
    expect(text.replace(/x+/g, 'x')).toBe('x\n\n… 29,800,003 characters are not shown …\n\nxEND');
  });

  test('a title from the agent replaces the first prompt, and an update without one keeps it', async () => {
    const info = (fields) => ({ update: { sessionUpdate: 'session_info_update', ...fields } });
    const { session } = await start([info({ title: 'A better title' }), info({ _meta: {} })]);
    expect((await session.turn(' first\nprompt ')).session.title).toBe('first prompt');
    expect((await session.turn('go')).session.title).toBe('A better title');
  });
});

describe('tool calls', () => {
  test('an update after the turn changes its original call, however many came between', async () => {
    const others = Array.from({ length: 100 }, (_, index) => call(`other-${index}`, { status: 'completed' }));
    const { session, sandbox } = await start([
      call('t1', { status: 'in_progress', content: textContent('x'.repeat(10_000)) }),
      ...others,
      { reply: { stopReason: 'end_turn' } },
      { untilFile: '$CWD/later' },
      {
        together: [callUpdate('t1', { title: 'Renamed', status: 'failed' }), callUpdate('t1', { status: 'completed' })],
      },
    ]);
    await session.turn('go');
    expect(session.entries('tool')[0].status).toBe('in_progress');
    sandbox.write('later');
    await session.until(({ entries }) => entries[1].status === 'completed');
    expect(session.entries('tool')).toHaveLength(101);
    const whole = await session.client.request('entry.get', { sessionId: session.sessionId, entryId: 2 });
    expect(whole).toMatchObject({ title: 'Renamed', body: { content: [{ text: 'x'.repeat(10_000) }] } });
  });
});

describe('a cancel', () => {
  test('that was given for an earlier turn leaves a later one alone', async () => {
    const { session, sandbox } = await start([{ say: 'Busy' }, { until: 'cancel' }]);
    const { lastPromptId } = (await session.turn('first')).session;
    await session.prompt('go');
    await session.until(() => session.lines.includes('Busy'));
    await session.request('session.cancel', { lastPromptId });
    expect(sandbox.sent('session/cancel')).toEqual([]);
  });

  test('does not undo the end of a call that arrives with its reply, nor start a command that crosses it', async () => {
    const others = Array.from({ length: 100 }, (_, index) => call(`other-${index}`, { status: 'completed' }));
    const ending = { together: [callUpdate('t1', { status: 'completed' }), { reply: { stopReason: 'cancelled' } }] };
    const { session, sandbox } = await start([
      call('t1'),
      ...others,
      { until: 'cancel' },
      { request: 'terminal/create', params: { command: 'sleep 600' } },
      ending,
    ]);
    await session.prompt('go');
    await session.until(({ entries }) => entries.length > 101);
    await session.cancel();
    await session.untilStatus('idle');
    await session.until(() => session.entries('tool')[0].status !== 'pending');
    expect(session.entries('tool')[0].status).toBe('completed');
    expect(sandbox.answers('terminal/create')[0].error.code).toBe(-32800);
  });
});

describe('permissions', () => {
  const selected = (optionId) => ({ result: { outcome: { outcome: 'selected', optionId } } });
  const cancelled = { result: { outcome: { outcome: 'cancelled' } } };

  test('the first answer wins, a late one is no error, and the decision is kept', async () => {
    const { session, sandbox } = await start([
      ask({ toolCallId: 't9', title: 'Look up' }),
      callUpdate('t9', { status: 'completed' }),
    ]);
    const [{ id: questionId, revision }] = (await session.turn('go')).session.questions;
    const other = await session.again(sandbox);
    await other.answer('Reject');
    await session.client.request('question.answer', {
      sessionId: session.sessionId,
      questionId,
      revision,
      optionId: 'yes',
    });
    await session.untilStatus('idle');
    expect(sandbox.answers('session/request_permission')).toEqual([selected('no')]);
    expect(session.entries('tool')).toMatchObject([
      { title: 'Look up', status: 'completed', decisions: [{ name: 'Reject', allowed: false, by: { kind: 'user' } }] },
    ]);
  });

  test('Stop answers open requests with cancelled, those that cross it too, and marks unfinished calls', async () => {
    const { session, sandbox } = await start([
      call('done', { status: 'completed' }),
      call('running', { status: 'in_progress' }),
      ask({ toolCallId: 'a' }, true),
      ask({ toolCallId: 'b' }),
      ask({ toolCallId: 'late' }),
    ]);
    await session.prompt('go');
    await session.until((view) => view.session.questions.length === 2);
    await session.cancel();
    await session.untilStatus('idle');
    expect(sandbox.sent('session/cancel')).toHaveLength(1);
    expect(sandbox.answers('session/request_permission')).toEqual([cancelled, cancelled, cancelled]);
    expect(session.entries('tool').map(({ status }) => status)).toEqual(['completed', ...Array(4).fill('unfinished')]);
    expect(session.lines.at(-1)).toBe('Stopped.');
  });

  test.each([
    ['withdraws it', { notify: '$/cancel_request', params: { requestId: 0 } }, 'idle'],
    ['exits', { exit: 1 }, 'failed'],
  ])('a question goes when the agent %s', async (_, step, status) => {
    const { session, sandbox } = await start([ask({ toolCallId: 'a' }, true), { untilFile: '$CWD/now' }, step]);
    expect((await session.turn('go')).session.questions).toHaveLength(1);
    sandbox.write('now');
    expect((await session.untilStatus(status)).session.questions).toEqual([]);
  });
});
