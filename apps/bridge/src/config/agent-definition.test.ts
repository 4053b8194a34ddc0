import { expect, test } from 'vitest';
import { applyConfig } from './agent-definition.ts';

test.each([
  [undefined, ['acp']],
  [['--debug'], ['acp', '--debug']],
  [
    ['acp', '--debug'],
    ['acp', '--debug'],
  ],
])('an entry without a command, with the arguments %j, runs with %j', (args, expected) => {
  const base = { id: 'a', name: 'A', command: 'a', args: ['acp'], env: {} };
  expect(applyConfig(base, { id: 'a', env: {}, args }).args).toEqual(expected);
});
