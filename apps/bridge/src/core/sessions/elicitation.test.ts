import { expect, test } from 'vitest';
import { testSession } from './test-session.ts';

const elicit = (params, background) => ({
  request: 'elicitation/create',
  background,
  params: { message: 'Tell me', ...params },
});

test('a URL that is not on the web, or an unknown mode, is refused and never shown', async () => {
  const go = [elicit({ mode: 'url', elicitationId: 'e', url: 'javascript:void(0)' }), elicit({ mode: 'future' })];
  const { session, sandbox } = await testSession({ scenario: { on: { go } } });
  await session.turn('go');
  expect(sandbox.answers('elicitation/create').map(({ error }) => error.code)).toEqual([-32602, -32602]);
});
