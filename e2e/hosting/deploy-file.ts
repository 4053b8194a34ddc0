import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '@flybridge/driver';

export function deployPath(name: string): string {
  return join(repository, 'deploy', name);
}

/** A file of deploy/ with the test's names, ports and paths in place of its own, in order. Each must be there. */
export function deployFile(name: string, substitutions: Record<string, string | number> = {}): string {
  let text = readFileSync(deployPath(name), 'utf8');
  for (const [theirs, ours] of Object.entries(substitutions)) {
    if (!text.includes(theirs)) throw new Error(`deploy/${name} does not have "${theirs}"`);
    text = text.replaceAll(theirs, () => String(ours));
  }
  return text;
}

/** The command that a file's opening comment tells its reader to run. */
export function commandIn(text: string, program: string): string[] {
  const line = new RegExp(`^# +(${program} .*)$`, 'm').exec(text)?.[1];
  if (!line) throw new Error(`No comment has a command for ${program}`);
  return line.split(' ');
}
