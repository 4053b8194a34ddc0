import { constants } from 'node:fs';
import { copyFile, mkdir, readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { messageOf, UserError } from '../../platform/errors.ts';
import { installation } from '../../platform/installation.ts';
import { MACHINE_SYSTEMS, packageFiles } from '../../platform/package-files.ts';
import { PARTIAL_COPY, putCopy, releaseIn } from '../../platform/versions.ts';
import type { DataFolder } from '../../store/data-folder.ts';

/** A newer copy may be one that a command is about to start. */
const UNUSED_FOR_MS = 60 * 60_000;

/** Returns the folder of the copy's built files. The copy can install itself on any machine, as the original can. */
export async function copyInstallation({ versionsFolder }: DataFolder): Promise<string> {
  const release = releaseIn(installation.folder);
  if (!release)
    throw new UserError(
      `The installation in ${dirname(installation.folder)} is not complete. Install Flybridge again.`,
    );
  return putCopy(versionsFolder, release, async (root) => {
    for (const { path, source } of await packageFiles([`${process.platform}-${process.arch}`, ...MACHINE_SYSTEMS])) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await copyFile(source, join(root, path), constants.COPYFILE_FICLONE);
    }
  }).catch((error: unknown) => {
    throw new UserError(`Can't copy Flybridge to ${versionsFolder}: ${messageOf(error)}.`);
  });
}

/** For a bridge that has started. */
export async function removeOtherCopies({ versionsFolder }: DataFolder): Promise<void> {
  const own = dirname(installation.folder);
  const madeAt = (await stat(own)).mtimeMs;
  for (const name of await readdir(versionsFolder)) {
    const folder = join(versionsFolder, name);
    const { mtimeMs } = await stat(folder);
    const isStale = (mtimeMs < madeAt && !name.startsWith(PARTIAL_COPY)) || mtimeMs < Date.now() - UNUSED_FOR_MS;
    if (name !== basename(own) && isStale) await rm(folder, { recursive: true, force: true });
  }
}
