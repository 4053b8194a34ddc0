import { DataFolder } from '../store/data-folder.ts';
import { noBridgeOn, runningBridge } from '../store/find-running.ts';
import type { Flags } from './flags.ts';
import { withPort } from './running-bridge.ts';
import { signInLink } from './sign-in-link.ts';

/** `flybridge link` */
export async function link(flags: Flags): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  const found = await runningBridge(data);
  if (!found) throw noBridgeOn(data);
  const { url, secret } = await withPort(found, flags);
  process.stdout.write(`${signInLink(url, secret)}\n`);
}
