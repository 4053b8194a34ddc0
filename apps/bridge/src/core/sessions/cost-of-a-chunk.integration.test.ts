import { readFileSync } from 'node:fs';
import { newSandbox, SocketSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const CHUNKS = 40;

/** All that a process has written: to files, pipes and sockets. */
const writtenBy = (pid) => Number(/wchar: (\d+)/.exec(readFileSync(`/proc/${pid}/io`, 'utf8'))[1]);

test('a chunk costs a few pages of the store and a few hundred bytes of the socket, at the end of a long message too', async () => {
  const sandbox = newSandbox();
  const chunks = Array.from({ length: CHUNKS }, (_, n) => [
    { untilFile: `$CWD/../${n}` },
    { say: ` chunk number ${n}.` },
  ]).flat();
  const steps = [{ say: 'A paragraph of words.\n\n', times: 20_000 }, { say: 'Then:' }, ...chunks, { until: 'cancel' }];
  await sandbox.start({ scenario: { on: { go: steps } } });
  const session = await SocketSession.draft(sandbox);
  const says = (text) => session.until(({ entries }) => entries.at(-1)?.text.endsWith(text));
  await session.prompt('go');
  await says('Then:');

  const costs = { written: [], sent: [] };
  let received = 0;
  session.client.socket.on('message', (data) => {
    received += data.length;
  });
  for (let n = 0; n < CHUNKS; n++) {
    const before = { written: writtenBy(sandbox.process.pid), received };
    sandbox.write(`../${n}`);
    await says(`number ${n}.`);
    costs.written.push(writtenBy(sandbox.process.pid) - before.written);
    costs.sent.push(received - before.received);
  }
  // The median, since the search index catches up now and then.
  const [written, sent] = Object.values(costs).map((all) => all.toSorted((a, b) => a - b)[CHUNKS / 2]);
  expect(written).toBeGreaterThan(sent);
  expect(written).toBeLessThan(5 * 4096);
  expect(sent).toBeLessThan(200);
});
