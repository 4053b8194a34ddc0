import { DataFolder } from '../store/data-folder.ts';
import { noBridgeOn, runningBridge } from '../store/find-running.ts';
import type { Flags } from './flags.ts';
import { signInLink } from './sign-in-link.ts';

/** `flybridge link` */
export async function link(flags: Flags): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  const found = await runningBridge(data);
  if (!found) throw noBridgeOn(data);
  process.stdout.write(`${signInLink(found.url, found.secret)}\n`);
}
