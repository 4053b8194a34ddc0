import { existsSync } from 'node:fs';
import { UserError } from '../platform/errors.ts';
import { DataFolder } from '../store/data-folder.ts';
import { findRunning } from '../store/find-running.ts';
import type { Flags } from './flags.ts';
import { command } from './running-bridge.ts';

/** `flybridge rotate-secret` */
export async function rotateSecret(flags: Flags): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  if (!existsSync(data.storeFile))
    throw new UserError(`No bridge has used ${data.path}. Name its data folder with --data-dir.`);
  const found = await findRunning(data);
  if ('lock' in found) {
    data.renewSecret();
    found.lock.release();
  } else {
    await command(found, 'rotate-secret', {});
  }
  process.stdout.write(
    `The secret in ${data.path} is new. Every sign-in and read-only link has ended. \`flybridge link\` prints the new link.\n`,
  );
}
