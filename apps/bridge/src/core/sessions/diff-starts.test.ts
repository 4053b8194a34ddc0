import { call, callUpdate, newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { startOf } from './diff-starts.ts';
import { testSession } from './test-session.ts';

test.each([
  ['a snippet before its edit', 'a\nb\nc\n', 'c', 'd', false, 3],
  ['a snippet after its edit', 'a\nd\n', 'c', 'd', true, 2],
  ['an edit that was made before it was reported', 'a\nd\n', 'c', 'd', false, 2],
  ['a whole file', 'a\nd\n', 'a\nc\n', 'a\nd\n', true, 1],
  ['a file with CRLF', 'a\r\nb\r\nc\r\n', 'b\nc', 'x', false, 2],
  ['a snippet that stands twice', 'c\nx\nc\n', 'c', 'x', false, null],
  ['a snippet that is not there', 'a\n', 'c', 'd', false, null],
  ['a deletion after its edit', 'a\n', 'c', '', true, null],
])('%s', (_, file, oldText, newText, isApplied, line) => {
  expect(startOf(file, { type: 'diff', path: 'a', oldText, newText }, isApplied)).toBe(line);
});

test('a call’s diffs are found in the session’s files and no others, and again when the agent replaces them', async () => {
  const sandbox = newSandbox();
  for (const path of ['a', '../outside']) sandbox.write(path, 'one\ntwo\nthree\n');
  const diff = (path, oldText) => ({ type: 'diff', path: `$CWD/${path}`, oldText, newText: 'new' });
  const go = [
    call('c', { content: [diff('a', 'three'), diff('../outside', 'three')] }),
    { untilFile: '$CWD/seen' },
    callUpdate('c', { content: [diff('a', 'two\nthree')] }),
    { untilFile: '$CWD/seen again' },
  ];
  const { session } = await testSession({ scenario: { on: { go } } }, sandbox);
  const starts = () => session.entries('tool')[0]?.diffStarts;
  await session.prompt('go');
  await expect.poll(starts).toEqual([3, null]);
  sandbox.write('seen');
  await expect.poll(starts).toEqual([2]);
  sandbox.write('seen again');
  await session.untilStatus('idle');
});
