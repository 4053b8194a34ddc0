import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testSession } from '../sessions/test-session.ts';

const read = (path) => ({ request: 'fs/read_text_file', params: { path } });
const write = (path) => ({ request: 'fs/write_text_file', params: { path, content: 'x' } });
const REFUSED = { error: { code: -32602, message: expect.stringContaining('rules do not allow') } };
const deny = ({ client }, condition) =>
  client.request('rules.save', { id: null, rule: { effect: 'deny', scope: { in: 'everywhere' }, ...condition } });

test('the bridge reads and writes no denied file, by whatever path, and records the rule', async () => {
  const reads = ['$CWD/.env', 'link', '~/../secret/key', 'a.lock'];
  const go = [...reads.map(read), write('.env'), write('a.lock'), write('b')];
  const { session, sandbox } = await testSession({ scenario: { on: { go } } });
  for (const file of ['.env', 'secret/key', 'a.lock']) sandbox.write(file, 'old');
  symlinkSync('.env', join(sandbox.project, 'link'));
  for (const condition of [{ path: '.env' }, { path: 'secret/**' }, { toolKind: 'edit', path: '*.lock' }])
    await deny(session, condition);
  await session.turn('go');
  expect(sandbox.answers('fs/read_text_file')).toMatchObject([
    REFUSED,
    REFUSED,
    REFUSED,
    { result: { content: 'old' } },
  ]);
  expect(sandbox.answers('fs/write_text_file')).toMatchObject([REFUSED, REFUSED, { result: {} }]);
  expect(['.env', 'a.lock', 'b'].map((file) => sandbox.read(file))).toEqual(['old', 'old', 'x']);
  expect(session.entries('tool')[0]).toMatchObject({
    status: 'failed',
    decisions: [{ allowed: false, by: { kind: 'rule', rule: { path: '.env' } } }],
  });
});

test('a deny rule ends a consent that was given for always', async () => {
  const { session, sandbox } = await testSession({ scenario: { on: { go: [read('../note')] } } });
  sandbox.write('../note', 'text');
  await session.turn('go');
  await session.answer('Always for this file');
  await session.untilStatus('idle');
  await deny(session, { path: 'note' });
  await session.turn('go');
  expect(sandbox.answers('fs/read_text_file')).toMatchObject([{ result: { content: 'text' } }, REFUSED]);
});
