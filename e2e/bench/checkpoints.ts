import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Sandbox } from '@flybridge/driver';
import { Checkpoints } from '../../apps/bridge/src/core/changes/checkpoints/checkpoints.ts';
import { milliseconds, RUNS, report } from './report.ts';

const FILES = 50_000;
/** Git reads a file again for as long as it is as young as the index, which would slow both sides. */
const AGEING_MS = 2_500;

/** The bridge's own scanner on a repository of 50,000 files, beside `git status` of the same state. */
export async function benchCheckpoints(): Promise<void> {
  const sandbox = new Sandbox();
  const checkpoints = new Checkpoints(join(sandbox.dataDir, 'checkpoints'), sandbox.dataDir);
  try {
    const pathOf = (file: number): string => `pkg${file % 50}/part${Math.floor(file / 50) % 50}/file${file}.ts`;
    for (let file = 0; file < FILES; file++) sandbox.write(pathOf(file), `export const value = ${file};\n`.repeat(20));
    await sleep(AGEING_MS);
    sandbox.shell('git init -q && git config gc.auto 0');
    sandbox.commit({ '.gitignore': 'node_modules/\n.env\n', '.env': 'KEY=1\n', 'node_modules/one/index.js': '' });
    sandbox.shell('git gc --quiet');
    const scanner = checkpoints.scannerOf({ id: 'bench', folder: sandbox.project, worktree: null });
    const first = await milliseconds(() => scanner.scan());
    await checkpoints.storeOf({ id: 'bench', folder: sandbox.project, worktree: null }).settled();

    report({ work: 'The first checkpoint of 50,000 files, once', unit: 's', ours: [first / 1000] });
    for (const edited of [0, 10]) {
      const times = { ours: [] as number[], git: [] as number[] };
      for (let run = 0; run < RUNS; run++) {
        for (let file = 0; file < edited; file++) sandbox.write(pathOf(file * 4_999 + run), `// ${run}\n`);
        await sleep(AGEING_MS);
        times.git.push(await milliseconds(() => sandbox.shell('git status --porcelain')));
        times.ours.push(await milliseconds(() => scanner.scan()));
      }
      report({
        work: `A checkpoint with ${edited} of them edited`,
        unit: 'ms',
        ours: times.ours,
        baseline: { name: '`git status`', values: times.git },
      });
    }
  } finally {
    await checkpoints.close();
    await sandbox.close();
  }
}
