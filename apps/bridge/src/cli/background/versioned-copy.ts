import { constants, existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { messageOf, UserError } from '../../platform/errors.ts';
import { installation, releaseIn } from '../../platform/installation.ts';
import type { DataFolder } from '../../store/data-folder.ts';

/** A background bridge runs from a copy of its package in the data folder, so that an install can replace the original. */

const PARTIAL = 'partial-';
/** A newer copy may be one that a command is about to start. */
const UNUSED_FOR_MS = 60 * 60_000;
/** Sources, a second WebAssembly build, and other systems' binaries. */
const UNNEEDED = new RegExp(`^(src|node_modules|dist/x64|prebuilds/(?!${process.platform}-${process.arch}))`);

/** Returns the folder of the copy's built files. */
export async function copyInstallation({ versionsFolder }: DataFolder): Promise<string> {
  const release = releaseIn(installation.folder);
  if (!release)
    throw new UserError(
      `The installation in ${dirname(installation.folder)} is not complete. Install Flybridge again.`,
    );
  const root = join(versionsFolder, `${release.version}-${release.build}`);
  const built = join(root, 'dist');
  if (releaseIn(built)?.build === release.build) return built;
  let partial: string | undefined;
  try {
    await mkdir(versionsFolder, { recursive: true, mode: 0o700 });
    partial = await mkdtemp(join(versionsFolder, PARTIAL));
    const source = dirname(installation.folder);
    await cp(join(source, 'package.json'), join(partial, 'package.json'));
    await cp(installation.folder, join(partial, 'dist'), { recursive: true, mode: constants.COPYFILE_FICLONE });
    await copyDependencies(source, partial);
    if (releaseIn(join(partial, 'dist'))?.build !== release.build)
      throw new Error('it changed while it was copied. Try again');
    // Another command may have made the same copy meanwhile. Any other folder of that name is damaged.
    await rename(partial, root).catch(async () => {
      if (releaseIn(built)?.build === release.build) return;
      await rm(root, { recursive: true, force: true });
      await rename(partial ?? '', root);
    });
    return built;
  } catch (error) {
    throw new UserError(`Can't copy Flybridge to ${root}: ${messageOf(error)}.`);
  } finally {
    if (partial) await rm(partial, { recursive: true, force: true });
  }
}

/** Each package gets its own dependencies inside it, whichever layout the package manager gave them. */
async function copyDependencies(from: string, to: string): Promise<void> {
  const manifest = join(from, 'package.json');
  for (const name of Object.keys(JSON.parse(await readFile(manifest, 'utf8')).dependencies ?? {})) {
    const places = createRequire(manifest).resolve.paths(name) ?? [];
    const found = places.map((place) => join(place, name)).find((folder) => existsSync(folder));
    if (!found) throw new Error(`its dependency ${name} is missing`);
    const [source, target] = [await realpath(found), join(to, 'node_modules', name)];
    const filter = (path: string): boolean => !UNNEEDED.test(relative(source, path).replaceAll(sep, '/'));
    await cp(source, target, { recursive: true, filter, mode: constants.COPYFILE_FICLONE });
    await copyDependencies(source, target);
  }
}

/** For a bridge that has started. */
export async function removeOtherCopies({ versionsFolder }: DataFolder): Promise<void> {
  const own = dirname(installation.folder);
  const madeAt = (await stat(own)).mtimeMs;
  for (const name of await readdir(versionsFolder)) {
    const folder = join(versionsFolder, name);
    const { mtimeMs } = await stat(folder);
    const isStale = (mtimeMs < madeAt && !name.startsWith(PARTIAL)) || mtimeMs < Date.now() - UNUSED_FOR_MS;
    if (name !== basename(own) && isStale) await rm(folder, { recursive: true, force: true });
  }
}
