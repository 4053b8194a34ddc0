import { expect, test } from 'vitest';
import { mayComeFrom } from './query-origin.ts';

const sessions = { here: {}, there: { machine: 'box' }, elsewhere: { machine: 'dev' } };

test.each([
  [['agents.list', { machine: 'box' }], true],
  [['agents.list', { machine: undefined }], false],
  [['changes.list', { sessionId: 'there' }], true],
  [['changes.list', { sessionId: 'here' }], false],
  [['comparison', 'elsewhere'], false],
  [['shell.list', { sessionId: 'draft' }], true],
  [['usage.report', {}], true],
  [['ways in'], false],
])('%j may come from box: %s', (key, expected) => {
  expect(mayComeFrom('box', key, (id) => sessions[id])).toBe(expected);
});
