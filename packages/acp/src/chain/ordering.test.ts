import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { AcpProxy } from '../proxy/proxy.ts';
import { Conductor } from './conductor.ts';

test('a client that stops reading holds the agent back, and loses nothing', async () => {
  const pipes = Array.from({ length: 6 }, () => new PassThrough());
  const [fromClient, toClient, fromProxy, toProxy, fromAgent, toAgent] = pipes;
  void new AcpProxy().run(toProxy, fromProxy);
  new Conductor({
    client: { input: fromClient, output: toClient },
    proxies: [{ name: 'proxy', input: fromProxy, output: toProxy }],
    agent: { input: fromAgent, output: toAgent },
  });
  const line = `${JSON.stringify({ jsonrpc: '2.0', method: '_note', params: { text: 'x'.repeat(1_000) } })}\n`;
  let written = 0;
  // All of it is in memory, so a hundred turns of the loop without room mean that there will be none.
  for (let idle = 0; idle < 100 && written < 10_000; await nextTurn()) {
    for (idle++; !fromAgent.writableNeedDrain; written++, idle = 0) fromAgent.write(line);
  }
  expect(written).toBeLessThan(1_000);
  let read = 0;
  toClient.on('data', (chunk) => {
    read += chunk.length;
  });
  await expect.poll(() => read).toBe(written * line.length);
});
