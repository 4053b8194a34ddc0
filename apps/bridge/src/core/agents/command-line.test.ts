import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { agentFromCommandLine } from './command-line.ts';

test('quotes group words, and nothing else of a shell applies', () => {
  const { command, args } = agentFromCommandLine(`my-agent "two words" 'a "b"' $HOME * ; x\\ y ""`, '/');
  expect([command, ...args]).toEqual(['my-agent', 'two words', 'a "b"', '$HOME', '*', ';', 'x y', '']);
});

test('a file that is named relative to the current folder is found from any project, and names the agent', () => {
  const sandbox = newSandbox();
  const script = sandbox.write('agent.mjs');
  sandbox.write('acp');
  expect(agentFromCommandLine('node --no-warnings agent.mjs acp', sandbox.project)).toMatchObject({
    name: 'agent',
    args: ['--no-warnings', script, 'acp'],
  });
});
