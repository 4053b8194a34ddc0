import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('line and paragraph separators split neither a message, nor a line of the trace or of the inspector', async () => {
  const text = 'a\u2028b\u2029c';
  const sandbox = newSandbox();
  const args = ['--trace-dir', sandbox.root];
  const { session } = await startSession(
    { scenario: { on: { go: [{ stderr: text }, { say: text }] } }, args },
    sandbox,
  );
  await session.turn('go');
  expect(session.lines).toEqual(['go', text]);

  const printed = async () => (await session.request('inspector.read', { filter: { only: 'output' } })).rows;
  await expect
    .poll(printed)
    .toMatchObject([{ kind: 'start' }, { kind: 'stderr', gist: expect.stringMatching(/^a\sb\sc$/) }]);
  const trace = readFileSync(join(sandbox.root, `${session.sessionId}.jsonl`), 'utf8');
  const messages = trace
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).msg);
  expect(messages).toContain(text);
  expect(messages.flatMap(({ params }) => params?.update?.content.text ?? [])).toEqual([text]);
});
