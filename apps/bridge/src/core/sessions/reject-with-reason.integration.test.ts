import { ask, newId, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const REQUEST = ask({ toolCallId: 't', title: 'Do it' });

async function asked(...steps) {
  const { session, sandbox } = await startSession({ scenario: { on: { go: steps, Why: [{ say: 'Noted' }] } } });
  const [{ id: questionId }] = (await session.turn('go')).session.questions;
  const params = { sessionId: session.sessionId, questionId, reason: 'Why' };
  const reject = (id = newId()) => session.client.request('question.reject', params, id);
  const noted = () =>
    session.until(({ session: { phase } }) => session.lines.includes('Noted') && phase.name === 'idle');
  return { session, sandbox, reject, noted };
}
const outcomes = (sandbox) => sandbox.answers('session/request_permission').map(({ result }) => result.outcome);

test.each([
  ['goes on', [{ until: 'cancel' }, { reply: { stopReason: 'cancelled' } }]],
  ['cancels its turn', [{ reply: { stopReason: 'cancelled' } }]],
  ['ends its turn', []],
])('an agent that %s gets the rejection, and then the reason before the queue', async (_, after) => {
  const { session, sandbox, reject } = await asked(REQUEST, ...after);
  await session.enqueue('later');
  await reject();
  await expect.poll(() => sandbox.prompts()).toEqual(['go', 'Why', 'later']);
  expect(outcomes(sandbox)).toEqual([{ outcome: 'selected', optionId: 'no' }]);
  expect(session.lines.slice(0, 4)).toEqual(['go', 'Do it', 'Why', 'Noted']);
});

test('a resend acts once, even after a restart', async () => {
  const { session, sandbox, reject, noted } = await asked(REQUEST);
  const [id, [{ id: questionId }]] = [newId(), session.view.session.questions];
  await reject(id);
  await noted();
  await session.turn('more');
  await sandbox.restart();
  const again = await session.again(sandbox);
  await again.client.request('question.reject', { sessionId: session.sessionId, questionId, reason: 'Why' }, id);
  await again.turn('last');
  expect(again.lines.filter((line) => line === 'Why')).toHaveLength(1);
});

test('a reason for a request that has been answered stops nothing, and comes next', async () => {
  const { session, sandbox, reject, noted } = await asked(REQUEST, { untilFile: '$CWD/finish' });
  await session.answer('Allow');
  await reject();
  expect(session.view.session.queue).toMatchObject([{ preview: 'Why', step: 'next' }]);
  sandbox.write('finish');
  await noted();
  expect(sandbox.sent('session/cancel')).toEqual([]);
});

test('a request that can’t be rejected just once is cancelled', async () => {
  const options = [{ optionId: 'never', name: 'Never', kind: 'reject_always' }];
  const { sandbox, reject, noted } = await asked({ ...REQUEST, params: { ...REQUEST.params, options } });
  await reject();
  await noted();
  expect(outcomes(sandbox)).toEqual([{ outcome: 'cancelled' }]);
});
