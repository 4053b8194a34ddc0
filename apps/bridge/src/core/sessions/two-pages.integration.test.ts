import { ask, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('Stop on one page clears a question on the other, whose late answer reaches nobody', async () => {
  const { session, sandbox } = await startSession({ scenario: { on: { go: [ask({ toolCallId: 't1' })] } } });
  await session.turn('go');
  const other = await session.again(sandbox);
  const [{ id: questionId, revision }] = other.view.session.questions;
  await session.cancel();
  expect((await other.untilStatus('idle')).session.questions).toEqual([]);
  await other.request('question.answer', { questionId, revision, optionId: 'yes' });
  await other.turn('hello');
  expect(sandbox.answers('session/request_permission')).toEqual([{ result: { outcome: { outcome: 'cancelled' } } }]);
  expect(other.entries('tool')[0].decisions ?? []).not.toContainEqual(expect.objectContaining({ allowed: true }));
});
