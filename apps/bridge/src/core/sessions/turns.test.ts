import { ask, call, callUpdate, textContent } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';
import { testSession } from './test-session.ts';

const start = (steps) => testSession({ scenario: { on: { go: steps } } });

describe('a turn', () => {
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
    const { session } = await testSession({ scenario: { on } });
    for (const prompt of Object.keys(on)) expect((await session.turn(prompt)).session.phase.name).toBe('idle');
    expect(session.entries('marker').map(({ text }) => text)).toEqual(
      Object.values(reasons).map((words) => expect.stringMatching(words)),
    );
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

  test('an id that is used again in a later turn starts a new call', async () => {
    const { session } = await start([call('call_0'), callUpdate('call_0', { status: 'completed' })]);
    await session.turn('go');
    await session.turn('go');
    expect(session.lines).toEqual(['go', 'call_0', 'go', 'call_0']);
  });
});

describe('permissions', () => {
  test("a request that uses an earlier turn's id again shows nothing of that call", async () => {
    const on = {
      one: [call('call_0', { status: 'completed', rawInput: { command: 'ls' } })],
      two: [ask({ toolCallId: 'call_0', title: 'rm -r build' })],
    };
    const { session } = await testSession({ scenario: { on } });
    await session.turn('one');
    await session.turn('two');
    expect(session.entries('tool').map(({ title, body }) => [title, body.command])).toEqual([
      ['call_0', 'ls'],
      ['rm -r build', undefined],
    ]);
  });

  const selected = (optionId) => ({ result: { outcome: { outcome: 'selected', optionId } } });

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
});
