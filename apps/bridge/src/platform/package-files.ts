import { existsSync } from 'node:fs';
import { readdir, readFile, realpath } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { installation } from './installation.ts';

/** The systems on which a machine can run, as the native modules name them. */
export const MACHINE_SYSTEMS = ['linux-x64', 'linux-arm64', 'darwin-x64', 'darwin-arm64'];

export interface PackageFile {
  /** From the package's root, with forward slashes. */
  path: string;
  source: string;
}

/** All that this installation needs in order to run on these systems, its dependencies included. */
export async function packageFiles(systems: readonly string[]): Promise<PackageFile[]> {
  const root = dirname(installation.folder);
  // Sources, a second WebAssembly build, and other systems' binaries.
  const unneeded = new RegExp(`^(src|node_modules|dist/x64|prebuilds/(?!${systems.join('|')}))|\\.musl\\.node$`);
  const own = await filesIn(installation.folder, 'dist/');
  return [
    { path: 'package.json', source: join(root, 'package.json') },
    ...own,
    ...(await dependencies(root, '', unneeded)),
  ];
}

/** Each package gets its own dependencies inside it, whichever layout the package manager gave them. */
async function dependencies(root: string, prefix: string, unneeded: RegExp): Promise<PackageFile[]> {
  const manifest = join(root, 'package.json');
  const files: PackageFile[] = [];
  for (const name of Object.keys(JSON.parse(await readFile(manifest, 'utf8')).dependencies ?? {})) {
    const places = createRequire(manifest).resolve.paths(name) ?? [];
    const found = places.map((place) => join(place, name)).find((folder) => existsSync(folder));
    if (!found) throw new Error(`its dependency ${name} is missing`);
    const [source, target] = [await realpath(found), `${prefix}node_modules/${name}/`];
    files.push(...(await filesIn(source, target, (path) => unneeded.test(path.slice(target.length)))));
    files.push(...(await dependencies(source, target, unneeded)));
  }
  return files;
}

async function filesIn(folder: string, prefix: string, skip?: (path: string) => boolean): Promise<PackageFile[]> {
  const files: PackageFile[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [path, source] = [prefix + entry.name, join(folder, entry.name)];
    if (!skip?.(path))
      files.push(...(entry.isDirectory() ? await filesIn(source, `${path}/`, skip) : [{ path, source }]));
  }
  return files;
}
