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

  test('says why it ended, for every stop reason but end_turn', async () => {
    const reasons = {
      max_tokens: /token limit/,
      max_turn_requests: /limit of model requests/,
      refusal: /refused/,
      cancelled: /Stopped/,
      future: /ended early: future/,
    };
    const on = Object.fromEntries(
      ['end_turn', ...Object.keys(reasons)].map((stopReason) => [stopReason, [{ reply: { stopReason } }]]),
    );
    const { session } = await startSession({ scenario: { on } });
    for (const prompt of Object.keys(on)) expect((await session.turn(prompt)).session.phase.name).toBe('idle');
    expect(session.entries('marker').map(({ text }) => text)).toEqual(
      Object.values(reasons).map((words) => expect.stringMatching(words)),
    );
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

  test('a plan is one entry, which each update replaces', async () => {
    const plan = (...statuses) => ({
      update: {
        sessionUpdate: 'plan',
        entries: statuses.map((status, step) => ({ content: `Step ${step}`, priority: 'high', status })),
      },
    });
    const { session } = await start([
      plan('in_progress', 'pending'),
      { say: 'Between' },
      plan('completed', 'in_progress'),
    ]);
    await session.turn('go');
    expect(session.lines).toEqual(['go', 'plan', 'Between']);
    expect(session.entries('plan')[0].items.map(({ status }) => status)).toEqual(['completed', 'in_progress']);
  });
});

describe('tool calls', () => {
  test('absent and null fields keep their value, and a given array replaces the old one', async () => {
    const { session } = await start([
      call('t1', {
        title: 'Look',
        kind: 'search',
        content: textContent('first'),
        locations: [{ path: '/w/a', line: 3 }],
        rawInput: { q: 1 },
      }),
      callUpdate('t1', { content: textContent('second') }),
      callUpdate('t1', {
        status: 'completed',
        title: null,
        content: null,
        rawInput: null,
        rawOutput: { exit_code: 2 },
      }),
    ]);
    await session.turn('go');
    expect(session.entries('tool')).toMatchObject([
      {
        title: 'Look',
        toolKind: 'search',
        status: 'completed',
        endedAt: expect.any(Number),
        exit: { exitCode: 2 },
        locations: [{ path: '/w/a', line: 3 }],
        body: { content: [{ text: 'second' }], rawInput: '{"q":1}' },
      },
    ]);
  });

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

  test('an id that is used again in a later turn starts a new call', async () => {
    const { session } = await start([call('call_0'), callUpdate('call_0', { status: 'completed' })]);
    await session.turn('go');
    await session.turn('go');
    expect(session.lines).toEqual(['go', 'call_0', 'go', 'call_0']);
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
  test("a request that uses an earlier turn's id again shows nothing of that call", async () => {
    const on = {
      one: [call('call_0', { status: 'completed', rawInput: { command: 'ls' } })],
      two: [ask({ toolCallId: 'call_0', title: 'rm -r build' })],
    };
    const { session } = await startSession({ scenario: { on } });
    await session.turn('one');
    await session.turn('two');
    expect(session.entries('tool').map(({ title, body }) => [title, body.command])).toEqual([
      ['call_0', 'ls'],
      ['rm -r build', undefined],
    ]);
  });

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

  test('an answer counts only for an offered option, and for the request as it was shown', async () => {
    const { session, sandbox } = await start([
      ask({ toolCallId: 't1', rawInput: { command: 'ls' } }, true),
      { untilFile: '$CWD/change' },
      callUpdate('t1', { rawInput: { command: 'rm -r .' } }),
      { until: 'cancel' },
    ]);
    const [{ id: questionId, revision }] = (await session.turn('go')).session.questions;
    const answer = (optionId) =>
      session.client.request('question.answer', { sessionId: session.sessionId, questionId, revision, optionId });
    await expect(answer('invented')).rejects.toThrow(/did not offer/);
    sandbox.write('change');
    await session.until((view) => view.session.questions[0].revision > revision);
    await expect(answer('yes')).rejects.toThrow(/changed its request/);
    await session.answer('Allow');
    await expect.poll(() => sandbox.answers('session/request_permission')).toEqual([selected('yes')]);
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
