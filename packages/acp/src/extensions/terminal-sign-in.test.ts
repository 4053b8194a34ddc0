import { expect, test } from 'vitest';
import { terminalSignInIn } from './terminal-sign-in.ts';

test('a command that the agent names is shown whole, with its variables', () => {
  const named = { command: '/opt/agent', args: ['login'], env: { REALM: 'work' } };
  expect(terminalSignInIn({ 'terminal-auth': named })).toEqual({
    terminal: named,
    description: expect.stringMatching(/^Runs '?REALM=work'? \/opt\/agent login$/),
  });
});

test.each([['x'.repeat(1_000)], ['one\ntwo'], ['\u202enigol']])(
  'a command that could not be read is not run (%#)',
  (arg) => {
    expect(terminalSignInIn({ 'terminal-auth': { command: 'agent', args: [arg] } })).toBeUndefined();
  },
);

test("a terminal method in `_meta` runs the agent's own command, and other `_meta` adds nothing", () => {
  expect(terminalSignInIn({ type: 'terminal', args: ['--login'] })).toEqual({
    terminal: { args: ['--login'], env: {}, interactive: true },
  });
  expect(terminalSignInIn({ 'api-key': {} })).toBeUndefined();
});
