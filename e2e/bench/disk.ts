import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { editing, type Sandbox, SocketReview, SocketSession } from '@flybridge/driver';
import { folderSize } from '../../apps/bridge/src/platform/files/folder-size.ts';
import { withScenario } from './fixtures.ts';
import { alternate, beside, report } from './report.ts';

/** What checkpoints cost in space and time. */

const SETTLE_MS = 10_000;
const REVERTED_FILES = 3_000;

const checkpointMegabytes = async ({ dataDir }: Sandbox): Promise<number> =>
  (await folderSize(join(dataDir, 'checkpoints'))) / 1e6;

/** Of a process and the children that it has waited for. */
function cpuSeconds(pid: number | 'self'): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / 100;
}

export async function benchDisk(): Promise<void> {
  const grow = { on: { 'session/prompt': editing('date >> data.bin', 'data.bin') } };
  await withScenario(
    grow,
    (sandbox) => sandbox.commit({ 'README.md': '' }),
    async (sandbox, link) => {
      sandbox.write('data.bin', randomBytes(12_000_000));
      const session = await SocketSession.draft({ link });
      for (let turn = 0; turn < 15; turn++) await session.turn('grow');
      await sleep(SETTLE_MS);
      const work = `A 12 MB file of random bytes grows in each of 15 turns: checkpoints ${SETTLE_MS / 1000} s later, once`;
      report({ work, unit: 'MB', ours: [await checkpointMegabytes(sandbox)], target: { under: 50 } });
    },
  );

  await withScenario(
    {},
    (sandbox) => sandbox.commit({ 'README.md': '' }),
    async (sandbox, link) => {
      for (let file = 0; file < 24; file++) sandbox.write(`data/${file}.bin`, randomBytes(10_000_000));
      const session = await SocketSession.draft({ link });
      await sleep(SETTLE_MS);
      const copied = await checkpointMegabytes(sandbox);
      session.client.socket.close();
      await sleep(SETTLE_MS);
      const work = 'A new session is left without a prompt, beside an untracked 240 MB folder: checkpoints, once';
      report({
        work,
        unit: 'MB',
        ours: [await checkpointMegabytes(sandbox)],
        baseline: { name: 'while it is open', values: [copied] },
        target: { under: 0 },
      });
    },
  );

  const edit = 'for file in src/*/*; do echo changed >> $file; done';
  const files = Array.from({ length: REVERTED_FILES }, (_, file) => [
    `src/${file % 30}/${file}.ts`,
    `export const value = ${file};\n`.repeat(40),
  ]);
  await withScenario(
    { on: { 'session/prompt': editing(edit, ...files.map(([path = '']) => path)) } },
    (sandbox) => sandbox.commit(Object.fromEntries(files)),
    async (sandbox, link) => {
      const session = await SocketSession.draft({ link });
      const { pid } = await session.client.request('bridge.status', {});
      const series = await alternate(['ours', 'git'], async (who) => {
        await (who === 'git' ? sandbox.shell(edit) : session.turn('edit'));
        await sleep(5_000);
        const measured = who === 'git' ? 'self' : pid;
        const before = cpuSeconds(measured);
        await (who === 'git'
          ? sandbox.shell('git checkout .')
          : new SocketReview(session).revert(undefined, undefined, 'exact'));
        // With the scan and any packing that follow.
        await sleep(5_000);
        const cpu = cpuSeconds(measured) - before;
        if (sandbox.shell('git status --porcelain')) throw new Error('Not all files were reverted');
        return { cpu };
      });
      beside(series, 'cpu', {
        work: 'Revert all of 3,000 files: CPU',
        name: '`git checkout`',
        unit: 's',
        target: { ratio: 3 },
      });
    },
  );
}
