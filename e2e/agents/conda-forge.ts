import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { AGENTS_FOLDER } from './real-agents.ts';

/** The path of a program from this package of conda-forge, which is installed if need be. Undefined without micromamba. */
export function fromCondaForge(spec: string, name: string): string | undefined {
  const folder = join(AGENTS_FOLDER, name);
  const program = join(folder, 'bin', name);
  if (!existsSync(program) && which.sync('micromamba', { nothrow: true })) {
    console.error(`Installing ${spec} from conda-forge…`);
    const source = ['--override-channels', '--channel', 'conda-forge'];
    spawnSync('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...source, spec], {
      stdio: ['ignore', 2, 2],
    });
  }
  return existsSync(program) ? program : undefined;
}
