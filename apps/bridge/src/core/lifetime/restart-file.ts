import { readFile, rm } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import { isAbsent, messageOf } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import type { KeptShell } from '../terminals/shells/shells.ts';

/** What a bridge leaves for the one that takes over. While the file is there, the prompts that waited may go on. */
export interface RestartFile {
  shells: KeptShell[];
}

export function writeRestartFile(file: string, kept: RestartFile): Promise<void> {
  return writeFileAtomic(file, JSON.stringify(kept), { mode: 0o600 });
}

export async function readRestartFile(file: string): Promise<RestartFile | undefined> {
  try {
    return JSON.parse(await readFile(file, 'utf8'));
  } catch (error) {
    if (!isAbsent(error)) log.warn(`Can't read ${file}, so no shell comes back: ${messageOf(error)}`);
    return undefined;
  }
}

export function removeRestartFile(file: string): Promise<void> {
  return rm(file, { force: true });
}
