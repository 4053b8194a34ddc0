import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './programs.ts';

/**
 * Puts the built package into `folder` under this version, in the place of whatever is there, as an install does. Returns its
 * command. `prelude` is code that its program runs first.
 */
export function installBuild(folder: string, version: string, prelude = ''): string[] {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  cpSync(join(repository, 'dist'), join(folder, 'dist'), { recursive: true });
  symlinkSync(join(repository, 'node_modules'), join(folder, 'node_modules'));
  const manifest = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, version }));
  const program = join(folder, 'dist/flybridge.js');
  writeFileSync(
    program,
    readFileSync(program, 'utf8').replace('\n', () => `\n${prelude}\n`),
  );
  return [process.execPath, program];
}
