import { log } from '../../platform/log.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { noBridgeOn, runningBridge } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { joinRunning, offerLinkOf, openIn } from '../running-bridge.ts';
import { takenVariables } from '../variables.ts';
import { checkSettings } from './check-settings.ts';
import { launch } from './launch.ts';
import { superviseHere } from './supervise.ts';

export interface StartOptions {
  flags: Flags;
  /** Those that were given, and that only a new bridge can take. */
  serverFlags: string[];
  foreground: boolean;
}

/** `flybridge start` */
export async function start(projectDir: string, { flags, serverFlags, foreground }: StartOptions): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  const args = process.argv.slice(2);
  const { folder, warnings } = await checkSettings(projectDir, flags);
  if (foreground) return superviseHere(data, args, flags);
  const running = await runningBridge(data);
  if (running) return joinRunning(running, { flags, serverFlags, folder });
  for (const warning of warnings) log.warn(warning);
  await launch(data, { args, variables: takenVariables, isTemporary: false, cwd: process.cwd() });
  const started = await runningBridge(data);
  if (!started) throw noBridgeOn(data);
  // A command may have been quicker, with a temporary bridge. This makes that one stay.
  await openIn(started, { folder, agent: flags.agent, cwd: process.cwd() });
  await offerLinkOf(started, 'Flybridge is running in the background.', flags);
}
