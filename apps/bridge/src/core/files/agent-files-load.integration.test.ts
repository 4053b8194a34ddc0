import { readFileSync } from 'node:fs';
import { newSandbox, nodeCommand, SocketSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('40 reads of a 30 MB file at once wait for the pipe, and fail no agent', async () => {
  const sandbox = newSandbox();
  sandbox.write('large.txt', `${'x'.repeat(99)}\n`.repeat(300_000));
  const read = { request: 'fs/read_text_file', params: { path: 'large.txt' } };
  // Reads are answered in order, so the last reply follows all the others.
  const go = [{ repeat: 39, steps: [{ ...read, background: true }] }, read, { say: 'Done' }];
  const { args } = sandbox.scenarioAgent({ on: { go } });
  // Without a trace, which would hold every reply.
  const bridge = sandbox.run(['--port', '0', '--agent', nodeCommand(...args)]);
  const session = await SocketSession.draft({ link: await bridge.link() });
  await session.turn('go');
  expect(session.lines).toEqual(['go', 'Done']);
  const peakKilobytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${bridge.pid}/status`, 'utf8'))[1]);
  // The replies come to 1.2 GB, so a bridge that held them all could not stay under this.
  expect(peakKilobytes).toBeLessThan(700_000);
});
