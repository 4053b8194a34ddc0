import { expect, test } from 'vitest';
import { parseConfig } from './config.ts';
import { removePrompt, savePrompt } from './prompt-edits.ts';

const FILE = `{
  "prompts": {
    // Before each commit
    "review": "Review it.",
    "tests": "Run the tests."
  }
}`;
const read = (text) => parseConfig('/config.json', text);
const save = (text, edit) => savePrompt(text, read(text).written, edit);

test('a renamed prompt keeps its place and its comment', () => {
  expect(save(FILE, { was: 'review', name: 'проверь', text: 'Look\nagain.' })).toBe(
    FILE.replace('"review": "Review it."', '"проверь": "Look\\nagain."'),
  );
});

test('the first prompt adds the block, and the last one takes it away', () => {
  const added = save('{}', { was: null, name: 'a', text: 'b' });
  expect(read(added).written.prompts).toEqual({ a: 'b' });
  expect(read(removePrompt(added, 'a')).written.prompts).toBeUndefined();
});

test.each([
  [{ was: null, name: 'tests', text: 'x' }, 'named tests already'],
  [{ was: 'review', name: 'tests', text: 'x' }, 'named tests already'],
  [{ was: null, name: 'two words', text: 'x' }, 'space'],
  [{ was: null, name: 'a', text: ' ' }, 'needs some text'],
])('%j is refused', (edit, reason) => {
  expect(() => save(FILE, edit)).toThrow(reason);
});

test('a name in the file that can’t be typed after a slash is reported with its line', () => {
  expect(read(FILE.replace('"tests"', '"my tests"')).problems).toEqual([expect.stringMatching(/line 5.*a space/)]);
});
