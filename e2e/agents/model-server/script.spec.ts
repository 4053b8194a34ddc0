import { expect, test } from '@playwright/test';
import { decide, type Reply } from './script.ts';

/** The reply to `prompt` once `results` of its calls have been answered. */
function reply(prompt: string, results: number, toolNames = ['Bash']): Reply {
  const history = [{ user: prompt }, ...Array.from({ length: results }, () => ({ result: true as const }))];
  return decide({ history, toolNames, json: undefined }, 'Working directory: /project\n');
}

test('a prompt spells out its steps, and the closing answer', () => {
  const prompt = [
    'Do this.',
    '>read a.txt',
    '>edit a.txt | one\\ntwo | three',
    '>write b.md | x | y',
    ">run printf 'a\\n' | wc -l",
    '>tool Agent {"prompt": "Audit\\n>run ls"}',
    '>say One | two\\nthree',
  ].join('\n');
  expect([0, 1, 2, 3, 4].map((results) => reply(prompt, results).call)).toMatchObject([
    { name: 'Read', input: { file_path: '/project/a.txt' } },
    { name: 'Edit', input: { old_string: 'one\ntwo', new_string: 'three' } },
    { name: 'Write', input: { content: 'x | y\n' } },
    { name: 'Bash', input: { command: "printf 'a\\n' | wc -l" } },
    { name: 'Agent', input: { prompt: 'Audit\n>run ls' } },
  ]);
  expect(reply(prompt, 5)).toEqual({ text: 'One | two\nthree' });
});

test('a patch marks every line of an edit', () => {
  expect(reply('>edit a.txt | one\\ntwo | three', 0, ['exec_command']).call?.input).toContain('@@\n-one\n-two\n+three');
});

test('>tools lists the tools, also after a note about reverted files', () => {
  expect(reply('<reverted>a.txt</reverted>\n>tools', 0, ['Bash', 'Read'])).toEqual({ text: 'Bash, Read' });
});
