import { UserError } from '../platform/errors.ts';
import { DataFolder } from '../store/data-folder.ts';
import type { Flags } from './flags.ts';
import { findRunning } from './running-bridge.ts';
import { signInLink } from './sign-in-link.ts';

/** `flybridge link` */
export async function link(flags: Flags): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  const found = await findRunning(data);
  if ('lock' in found) {
    found.lock.release();
    throw new UserError(
      `No bridge is running on the data folder ${data.path}. Start one with \`flybridge\`, or name its folder with --data-dir.`,
    );
  }
  process.stdout.write(`${signInLink(found.url, found.secret)}\n`);
}
