import { newSandbox, startSession } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const read = (path, params) => ({ request: 'fs/read_text_file', params: { path, ...params } });

async function run(sandbox, steps, initialize) {
  const { session } = await startSession({ scenario: { initialize, on: { go: steps } } }, sandbox);
  await session.turn('go');
  return session;
}

describe('inside the folder', () => {
  test.each([
    [
      'any agent gets -32002',
      'scenario',
      { error: expect.objectContaining({ code: -32002, message: expect.stringContaining('Resource not found') }) },
    ],
    ['Gemini CLI gets empty content', 'gemini-cli', { result: { content: '' } }],
  ])('for a missing file, %s', async (_, name, answer) => {
    const sandbox = newSandbox();
    await run(sandbox, [read('$CWD/new.txt')], { agentInfo: { name, version: '1' } });
    expect(sandbox.answers('fs/read_text_file')).toEqual([answer]);
  });
});
