import { startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const elicit = (params, background) => ({
  request: 'elicitation/create',
  background,
  params: { message: 'Tell me', ...params },
});

test("the bridge checks a form's values itself, and passes on only those that were asked for", async () => {
  const requestedSchema = {
    properties: { count: { type: 'integer', maximum: 3 }, constructor: { type: 'string' } },
    required: ['count'],
  };
  const { session, sandbox } = await startSession({
    scenario: { on: { go: [elicit({ mode: 'form', requestedSchema })] } },
  });
  const [{ id: questionId }] = (await session.turn('go')).session.questions;
  const reply = (values) => session.request('question.reply', { questionId, action: 'accept', values });
  await expect(reply({})).rejects.toThrow('count: This is required.');
  await expect(reply({ count: 4 })).rejects.toThrow('at most 3');
  await reply({ count: 2, extra: true });
  await session.untilStatus('idle');
  expect(sandbox.answers('elicitation/create')).toEqual([{ result: { action: 'accept', content: { count: 2 } } }]);
});
