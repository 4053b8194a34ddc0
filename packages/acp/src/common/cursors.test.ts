import { expect, test } from 'vitest';
import { Cursors } from './cursors.ts';

const after = (cursorId, messageId, capabilities = { fork: {} }) => ({
  cursorId,
  anchor: { type: 'agent_message', messageId, position: 'after' },
  capabilities,
});

/** The cursor before a second prompt. The agent has answered the first with the message `a`. */
function before({ atEnd = [], atStart = [], later = [] }) {
  const cursors = new Cursors();
  const play = (steps) => {
    for (const step of steps) typeof step === 'string' ? cursors.takeOutput(step) : cursors.update(step);
  };
  let found: string | undefined;
  cursors.beginTurn(() => {});
  play(['a', ...atEnd]);
  cursors.beginTurn((cursorId) => {
    found = cursorId;
  });
  play([...atStart, 'b', ...later]);
  return found;
}

test.each([
  ['at the end of the earlier turn', { atEnd: [after('one', 'a')] }, 'one'],
  ['at the start of its turn', { atStart: [after('one', 'a')] }, 'one'],
  [
    'at the end, and not the one after its own answer',
    { atEnd: [after('one', 'a')], later: [after('two', 'b')] },
    'one',
  ],
  ['before a turn that the agent began', { atEnd: [after('one', 'a'), 'own'] }, undefined],
  ['after an older message', { atStart: [after('one', 'older')] }, undefined],
  ['and taken back', { atEnd: [after('one', 'a')], later: [{ cursorId: 'one', capabilities: null }] }, undefined],
  ['that can’t be forked', { atEnd: [after('one', 'a', {})] }, undefined],
])('a prompt’s cursor that is announced %s', (_, script, expected) => {
  expect(before(script)).toBe(expected);
});
