import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Release } from '@flybridge/protocol';

/** A background bridge runs from a copy of its package in the data folder, so that an install can replace the original. */

export const PARTIAL_COPY = 'partial-';

export function versionsFolderOf(dataFolder: string): string {
  return join(dataFolder, 'versions');
}

/** The release whose built files are in `folder`. Undefined if they are not all there, as in the middle of an install. */
export function releaseIn(folder: string): Release | undefined {
  try {
    const names = readdirSync(folder).sort();
    const ownManifest = readFileSync(join(folder, '../package.json'), 'utf8');
    // Every other file has a hash of its content in its name, or is named by one of these.
    const unhashed = [...names.filter((name) => /^(?!chunk-).*(?<!-[\da-f]{8})\.js$/.test(name)), 'web/index.html'];
    const hash = createHash('sha256').update(ownManifest).update(names.join());
    for (const name of unhashed) hash.update(readFileSync(join(folder, name)));
    return { version: String(JSON.parse(ownManifest).version), build: hash.digest('hex').slice(0, 12) };
  } catch {
    return undefined;
  }
}

/** Below zero if `a` is the older. A prerelease is older than its release. */
export function compareVersions(a: string, b: string): number {
  const parts = (version: string): string[] => version.replace(/\+.*/, '').split(/-(.*)/);
  const [[coreA = '', tagA], [coreB = '', tagB]] = [parts(a), parts(b)];
  const compare = new Intl.Collator('en', { numeric: true }).compare;
  return compare(coreA, coreB) || (tagA && tagB ? compare(tagA, tagB) : Number(!tagA) - Number(!tagB));
}

/** Makes the copy of a release unless it is there, and returns the folder of its built files. `fill` writes the package. */
export async function putCopy(
  versionsFolder: string,
  { version, build }: Release,
  fill: (root: string) => Promise<void>,
): Promise<string> {
  const root = join(versionsFolder, `${version}-${build}`);
  const isWhole = (folder: string): boolean => releaseIn(join(folder, 'dist'))?.build === build;
  if (isWhole(root)) return join(root, 'dist');
  await mkdir(versionsFolder, { recursive: true, mode: 0o700 });
  const partial = await mkdtemp(join(versionsFolder, PARTIAL_COPY));
  try {
    await fill(partial);
    if (!isWhole(partial)) throw new Error('it changed while it was copied. Try again');
    // Another command may have made the same copy meanwhile. Any other folder of that name is damaged.
    await rename(partial, root).catch(async () => {
      if (isWhole(root)) return;
      await rm(root, { recursive: true, force: true });
      await rename(partial, root);
    });
    return join(root, 'dist');
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
}
