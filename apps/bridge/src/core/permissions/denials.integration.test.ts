import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ask, startSession, terminal } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const create = (command, more) => ({ request: 'terminal/create', params: { command, ...more } });
const REFUSED = { error: { code: -32602, message: expect.stringContaining('rules do not allow') } };
const deny = ({ client }, condition) =>
  client.request('rules.save', { id: null, rule: { effect: 'deny', scope: { in: 'everywhere' }, ...condition } });

test('the bridge runs no denied command, and asks about one that may be denied', async () => {
  const go = [
    create('touch a && rm kept'),
    create('rm', { args: ['kept'] }),
    create('touch b', { cwd: 'secret' }),
    create('sh', { args: ['-c', 'rm kept'] }),
    create('touch c'),
    terminal('wait_for_exit'),
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  for (const file of ['kept', 'secret/key']) sandbox.write(file);
  await deny(session, { command: 'rm' });
  await deny(session, { path: 'secret/**' });
  expect((await session.turn('go')).session.questions).toMatchObject([
    { reason: 'The rule “Deny commands that start with “rm”” may cover this.' },
  ]);
  await session.answer('Reject');
  await session.untilStatus('idle');
  expect(sandbox.answers('terminal/create')).toMatchObject([REFUSED, REFUSED, REFUSED, REFUSED, { result: {} }]);
  expect(['kept', 'a', 'secret/b', 'c'].filter((file) => existsSync(join(sandbox.project, file)))).toEqual([
    'kept',
    'c',
  ]);
});

test('a command that the user has just allowed is not asked about again, once', async () => {
  const command = 'cp secret/key copy';
  const run = [create('sh', { args: ['-c', command] }), terminal('wait_for_exit')];
  const go = [ask({ toolCallId: 'a', kind: 'execute', rawInput: { command } }), ...run, ...run];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  sandbox.write('secret/key', 'key');
  await deny(session, { path: 'secret/**' });
  await session.turn('go');
  await session.answer('Allow');
  await session.until((view) => view.session.questions[0]?.reason);
  expect(sandbox.read('copy')).toBe('key');
  expect(sandbox.answers('terminal/create')).toHaveLength(1);
});
