import { editing, SocketReview, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('sending an earlier prompt again leaves the user’s edit alone, and so does a revert', async () => {
  const go = [{ unlessFile: '$CWD/a.txt', steps: editing('echo theirs > a.txt', 'a.txt') }];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  sandbox.write('a.txt', 'mine\n');
  await session.turn('go');
  expect(sandbox.read('a.txt')).toBe('mine\n');
  expect(await new SocketReview(session).revert('a.txt')).toMatchObject({ step: null, questions: [{ path: 'a.txt' }] });
  expect(sandbox.read('a.txt')).toBe('mine\n');
});
