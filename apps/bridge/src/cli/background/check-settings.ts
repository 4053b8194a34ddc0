import { existingFolder } from '../../platform/files/folders.ts';
import { type Flags, fullPath } from '../flags.ts';
import { hostingOf } from '../hosting.ts';
import { loadConfig } from '../set-up.ts';

/** What would keep a bridge from starting is said by the command itself. */
export async function checkSettings(projectDir: string, flags: Flags): Promise<{ folder: string; warnings: string[] }> {
  hostingOf(flags);
  const folder = await existingFolder(fullPath(projectDir));
  const { problems, warnings } = (await loadConfig(flags)).current;
  return { folder, warnings: [...problems, ...warnings] };
}
