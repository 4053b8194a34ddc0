import { update } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { testSession } from './test-session.ts';

const offering = (name) => update('available_commands_update', { availableCommands: [{ name, description: '' }] });
const OPENED = { reply: { sessionId: '$SESSION' } };

test.each([
  ['before', [offering('old'), offering('new'), OPENED]],
  ['around', [offering('old'), OPENED, offering('new')]],
])('lists of commands that come %s the reply to session/new are applied in order', async (_, together) => {
  const { session } = await testSession({ scenario: { on: { 'session/new': [{ together }] } } });
  const { commands } = (await session.turn('hello')).session;
  expect(commands.map(({ name }) => name)).toEqual(['new']);
});
