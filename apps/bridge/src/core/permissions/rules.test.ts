import { ask, callUpdate } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { testSession } from '../sessions/test-session.ts';

const EVERYWHERE = { in: 'everywhere' };
const run = (id, command, background) =>
  ask({ toolCallId: id, title: command, kind: 'execute', rawInput: { command } }, background);
const offering = (kinds, step) => ({
  ...step,
  params: { ...step.params, options: kinds.map((kind, at) => ({ optionId: `${kind}-${at}`, name: kind, kind })) },
});
const save = (session, rule, id = null) =>
  session.client.request('rules.save', { id, rule: { scope: EVERYWHERE, ...rule } });
const answers = (sandbox) =>
  sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId ?? result.outcome.outcome);

test.each([[['allow_always', 'reject_once']], [['allow_once', 'allow_once', 'reject_once']]])(
  'among %j the user chooses',
  async (kinds) => {
    const { session } = await testSession({ scenario: { on: { go: [offering(kinds, run('a', 'ls'))] } } });
    await save(session, { effect: 'allow', command: 'ls' });
    expect((await session.turn('go')).session.questions).toHaveLength(1);
  },
);

test('a request is judged as it is now: not by what it first said, and again when its details come', async () => {
  const become = (id, command) => callUpdate(id, { rawInput: { command } });
  const go = [
    ask({ toolCallId: 'late', kind: 'execute', rawInput: {} }, true),
    { untilFile: '$CWD/asked' },
    become('late', 'ls'),
    { untilFile: '$CWD/answered' },
    {
      together: [
        {
          raw: `${JSON.stringify({ id: 'x', method: 'session/request_permission', params: { sessionId: '$SESSION', ...run('swap', 'ls').params } })}\n`,
        },
        become('swap', 'rm x'),
      ],
    },
    { until: 'cancel' },
  ];
  const { session, sandbox } = await testSession({ scenario: { on: { go } } });
  await save(session, { effect: 'allow', command: 'ls' });
  await session.turn('go');
  sandbox.write('asked');
  await session.untilStatus('working');
  sandbox.write('answered');
  await session.untilStatus('waiting');
  expect(answers(sandbox)).toEqual(['yes']);
  expect(session.entries('tool').at(-1).body.command).toBe('rm x');
});

test('a rule that could never match is refused with the reason', async () => {
  const { session } = await testSession({ scenario: {} });
  const refusals = [
    [{}, /needs a kind, a path or a command/],
    [{ command: 'npm *' }, /no wildcard/],
    [{ command: 'a && b' }, /no wildcard, operator/],
    [{ command: 'a && b', exact: true, effect: 'allow' }, /only one plain command/],
    [{ path: '!src' }, /can’t start with/],
    [{ path: 'src', toolKind: 'execute' }, /Only a rule about files/],
    [{ toolKind: 'switch_mode' }, /toolKind/],
    [{ toolKind: 'read', scope: { in: 'project', folder: '/no/such' } }, /no folder \/no\/such/],
    [{ toolKind: 'read', scope: { in: 'session', sessionId: 'nosuchsession' } }, /no such session/],
  ];
  for (const [rule, reason] of refusals)
    await expect(save(session, { effect: 'deny', ...rule })).rejects.toThrow(reason);
  expect(await session.client.request('rules.list', {})).toEqual([]);
});
