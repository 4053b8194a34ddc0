import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox, runCommand, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('git log ends in a repository whose pager would wait for a key', async () => {
  const sandbox = newSandbox();
  sandbox.commit();
  sandbox.shell("git config core.pager 'cat; read key </dev/tty'");
  const go = runCommand({ command: 'git log --format=%s' });
  const { session } = await startSession({ scenario: { on: { go } } }, sandbox);
  await session.turn('go');
  expect(sandbox.answers('terminal/output')).toMatchObject([
    { result: { output: 'Start\n', exitStatus: { exitCode: 0 } } },
  ]);
});

test('a running command outlives the socket of the only page', async () => {
  const go = runCommand({ command: 'touch started; until test -e back; do sleep 0.02; done; echo Survived' });
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.prompt('go');
  await expect.poll(() => existsSync(join(sandbox.project, 'started'))).toBe(true);
  session.client.socket.terminate();
  await once(session.client.socket, 'close');
  const later = await session.again(sandbox);
  sandbox.write('back');
  await later.untilStatus('idle');
  expect(sandbox.answers('terminal/output')).toMatchObject([{ result: { output: 'Survived\n' } }]);
});
