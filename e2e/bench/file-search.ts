import { execFileSync } from 'node:child_process';
import { nodeCommand, programs, Sandbox, SocketSession } from '@flybridge/driver';
import { milliseconds, RUNS, report } from './report.ts';

const FILES = 100_000;
const WORDS = ['account', 'billing', 'cache', 'dialog', 'export', 'filter', 'graph', 'history', 'import', 'login'];
const QUERY = 'loginform';

/** The `@` search over the socket, in a project of 100,000 files, beside git's listing of the same files. */
export async function benchFileSearch(): Promise<void> {
  const sandbox = new Sandbox();
  try {
    const word = (number: number): string => WORDS[Math.floor(number) % WORDS.length] ?? '';
    for (let file = 0; file < FILES; file++) {
      sandbox.write(
        `${word(file)}/${word(file / 10)}/${word(file / 100)}/${word(file / 1000)}-${file % 7 ? 'view' : 'form'}-${file}.ts`,
      );
    }
    sandbox.write('.gitignore', 'node_modules/\ndist/\n*.log\n');
    execFileSync('git', ['init', '--quiet'], { cwd: sandbox.project });
    const times = { first: [] as number[], key: [] as number[], git: [] as number[] };
    for (let run = 0; run < RUNS; run++) {
      await sandbox.start({ agent: nodeCommand(programs.loadAgent) });
      const session = await SocketSession.draft(sandbox);
      await session.untilStatus('idle');
      const search = (query: string): Promise<number> => milliseconds(() => session.request('files.search', { query }));
      times.first.push(await search(''));
      const keys: number[] = [];
      for (let typed = 1; typed <= QUERY.length; typed++) keys.push(await search(QUERY.slice(0, typed)));
      times.key.push(Math.max(...keys));
      await sandbox.process.stop();
      const list = ['ls-files', '--cached', '--others', '--exclude-standard'];
      times.git.push(await milliseconds(() => execFileSync('git', list, { cwd: sandbox.project, maxBuffer: 2 ** 30 })));
    }
    const baseline = { name: '`git ls-files`', values: times.git };
    report({ work: '`@` in 100,000 files: the first list', unit: 'ms', ours: times.first, baseline });
    report({ work: `The slowest key of \`${QUERY}\` after it`, unit: 'ms', ours: times.key, baseline });
  } finally {
    await sandbox.close();
  }
}
