import { UserError } from '../../platform/errors.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { runningBridge, untilGone } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { print } from '../printing.ts';
import { command } from '../running-bridge.ts';

/** `flybridge stop` */
export async function stop({ dataDir }: Flags): Promise<void> {
  const data = new DataFolder(dataDir);
  const found = await runningBridge(data);
  if (!found) return print(`No bridge is running on ${dataDir}.`);
  if (found.pid === undefined)
    throw new UserError(`The bridge at ${found.url} is of an earlier version. End it where it was started.`);
  await command(found, 'stop', {}).catch((error: Error) => {
    throw new UserError(`${error.message} Its pid is ${found.pid}.`);
  });
  await untilGone(data, found.pid);
  print('Flybridge has stopped.');
}
