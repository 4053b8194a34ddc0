import { expect, test } from 'vitest';
import { firstNewTurn } from './new-turns.ts';

/** "a:A b:B" is two turns, each a prompt and its answer. */
const turns = (text) => text.split(' ').map((turn) => ({ prompt: turn.split(':')[0], answer: turn.split(':')[1] }));

test.each([
  ['nothing is new', 'a:A b:B', 'a:A b:B', 2],
  ['a prompt is repeated outside', 'a:A go:G', 'a:A go:G go:G', 2],
  ['the agent has left out our last turns', 'a:A /status:S b:', 'a:A c:C', 1],
  ['the agent has added to a prompt', 'a:A b:B', 'a:A (b):X c:C', 2],
  ['the agent has expanded a command', 'a:A /fix:F', 'a:A long:F c:C', 2],
  ['the agent’s session began later than ours', 'a:A b:B c:C', 'c:C d:D', 1],
  ['an earlier outside turn looks like our last one', 'a:A b:B go:G', 'a:A go:X b:B go:G', 4],
  ['the agent has woken itself', 'a:AW', 'a:A wake:W c:C', 2],
  ['all of ours has been compacted away', 'a:A b:B', 'c:C', 0],
])('the first new turn is found when %s', (_, ours, theirs, first) => {
  expect(firstNewTurn(turns(ours), turns(theirs))).toBe(first);
});
