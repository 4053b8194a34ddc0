import { expect, test } from 'vitest';
import { expandSavedPrompt } from './saved-prompts.ts';

const PROMPTS = [
  { name: 'fix', text: 'Fix $& this:' },
  { name: 'review', text: 'Mine' },
];

test.each([
  ['/fix', 'Fix $& this:'],
  ['/fix the login\nnow', 'Fix $& this: the login\nnow'],
  ['/fixed', '/fixed'],
  ['Try /fix', 'Try /fix'],
  ['/review it', '/review it'],
])('%j is sent as %j', (typed, sent) => {
  expect(expandSavedPrompt(typed, PROMPTS, [{ name: 'review', description: '' }])).toBe(sent);
});
