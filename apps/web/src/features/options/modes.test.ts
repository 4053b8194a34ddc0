import { expect, test } from 'vitest';
import { nextMode, toneOf } from './modes.ts';

const mode = (choices, value = choices[0][0]) => ({
  type: 'select',
  id: 'mode',
  name: 'Mode',
  category: 'mode',
  value,
  choices: choices.map(([id, name = id, description]) => ({ value: id, name, description })),
});

function round(option) {
  const seen = [];
  for (let next = nextMode(option, option.value); next && !seen.includes(next.value); ) {
    seen.push(next.value);
    next = nextMode(option, next.value);
  }
  return seen;
}

const URL = 'https://agentclientprotocol.com/protocol/session-modes';
const CODEX = [['read-only'], ['workspace-write'], ['agent'], ['agent-full-access', 'Full access']];

test.each([
  [
    [
      ['default'],
      ['acceptEdits', 'Accept edits', 'Automatically accept all file edits'],
      ['plan'],
      ['bypassPermissions'],
    ],
    ['acceptEdits', 'plan', 'default'],
  ],
  [CODEX, ['workspace-write', 'agent', 'read-only']],
  [
    [['default'], ['autoEdit'], ['yolo'], ['plan']],
    ['autoEdit', 'plan', 'default'],
  ],
  [
    [[`${URL}#agent`], [`${URL}#plan`], [`${URL}#autopilot`]],
    [`${URL}#plan`, `${URL}#agent`],
  ],
  [
    [['ask'], ['turbo'], ['auto', 'Auto', 'Auto-approves all tools'], ['code', 'Full access'], ['plan']],
    ['plan', 'ask'],
  ],
  [[['default'], ['yolo']], []],
])('the key goes round the limited modes of %j', (choices, values) => {
  expect(round(mode(choices))).toEqual(values);
});

test('the key leads out of full access', () => {
  expect(nextMode(mode(CODEX), 'agent-full-access').value).toBe('read-only');
});

test('plan mode and full access stand out, in whichever option they are', () => {
  const allowAll = { type: 'boolean', id: 'allow_all', name: 'Allow All' };
  expect([
    toneOf(mode(CODEX, 'agent')),
    toneOf(mode(CODEX, 'agent-full-access')),
    toneOf({ ...mode([['default'], ['plan']], 'plan'), category: 'collaboration_mode' }),
    toneOf({ ...mode([['planner-7b']]), category: 'model' }),
    toneOf({ ...allowAll, value: true }),
    toneOf({ ...allowAll, value: false }),
    toneOf({ ...mode([['on'], ['off']]), id: 'allow_all', category: 'permissions' }),
  ]).toEqual([undefined, 'full-access', 'plan', undefined, 'full-access', undefined, 'full-access']);
});
