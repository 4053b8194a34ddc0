import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BridgeProcess, Sandbox, SocketClient } from '@flybridge/driver';
import { fillStore } from './large-store.ts';
import { alternate, beside, milliseconds, report } from './report.ts';

const BARE_SERVER = `require('http').createServer().listen(0, '127.0.0.1', function () { console.log('http://127.0.0.1:' + this.address().port + '/'); })`;

/** V8 gives back what a start took in steps, some seconds apart. */
const SETTLE_MS = 25_000;

/** From the commonest to what is nowhere. */
const QUERIES = [
  'function',
  'websocket upgrade',
  '"return new promise"',
  'internationalization',
  'reconstitution',
  'ca',
];

function residentMegabytes(pid: number | undefined): number {
  return (Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
}

/** A bridge with a store of 1,000 sessions and 500,000 entries. */
export async function benchLargeStore(): Promise<void> {
  const sandbox = new Sandbox();
  try {
    fillStore(sandbox);
    const startBridge = (): BridgeProcess => sandbox.run(['--port', '0']);
    const startBare = (): BridgeProcess =>
      new BridgeProcess([process.execPath, '--eval', BARE_SERVER], { cwd: '.', env: {} });

    const searched = startBridge();
    const client = await SocketClient.connect(await searched.link());
    const all = await alternate(QUERIES, async (query) => ({
      time: await milliseconds(() => client.request('sessions.search', { query })),
    }));
    for (const [index, { time }] of all.entries())
      report({
        work: `Search over 500,000 entries for \`${QUERIES[index]}\``,
        unit: 'ms',
        ours: time,
        target: { under: 100 },
      });
    await searched.stop();

    const series = await alternate([startBridge, startBare], async (start) => {
      const child = start();
      await child.link();
      await sleep(start === startBridge ? SETTLE_MS : 500);
      const memory = residentMegabytes(child.pid);
      await child.stop();
      return { memory };
    });
    beside(series, 'memory', {
      work: `Memory after ${SETTLE_MS / 1000} idle seconds`,
      name: 'a bare Node server',
      unit: 'MB',
      target: { under: 100 },
    });
  } finally {
    await sandbox.close();
  }
}
