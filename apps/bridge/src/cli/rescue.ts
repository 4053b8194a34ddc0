import { messageOf, UserError } from '../platform/errors.ts';
import { DataFolder } from '../store/data-folder.ts';
import { damageIn } from '../store/open-database.ts';
import { type Rescued, rescueStore } from '../store/rescue.ts';
import type { Flags } from './flags.ts';

/** `flybridge rescue` */
export function rescue(flags: Flags): void {
  const data = new DataFolder(flags.dataDir);
  if (damageIn(data.storeFile) === undefined) {
    process.stdout.write(`The store ${data.storeFile} is not damaged. Nothing was changed.\n`);
    return;
  }
  const lock = data.claim();
  if (!lock) throw new UserError(`Flybridge is running on ${data.path}. Stop the bridge, then run this again.`);
  try {
    process.stdout.write(describe(rescueStore(data.storeFile, data.scratchFolder), data));
  } catch (error) {
    throw new UserError(`Can't rescue the store ${data.storeFile}: ${messageOf(error)}.`);
  } finally {
    lock.release();
  }
}

function describe({ sessions, entries, damagedTables, original }: Rescued, data: DataFolder): string {
  const lines = [
    `Rescued ${sessions} ${sessions === 1 ? 'session' : 'sessions'} with ${entries} ${entries === 1 ? 'entry' : 'entries'}.`,
    damagedTables.length > 0 && `Rows may be missing from these tables: ${damagedTables.join(', ')}.`,
    damagedTables.includes('rules') &&
      'Some permission rules may be lost, so all that allow were removed. Check the rules in Settings.',
    damagedTables.includes('sessions') && `The worktrees of lost sessions are still in ${data.worktreesFolder}.`,
    `The damaged store is kept as ${original}. Delete it when you no longer need it.`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
