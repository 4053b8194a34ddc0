import { readdir } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { isPlainFile, Refusal, type Version } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import { obstacleAbove, readFromDisk } from '../checkpoints/disk.ts';
import type { Place } from '../review/restore.ts';

/** Fitting a worktree's changes to the main checkout, before anything is written. */

/** A file and a folder of one name can't be merged, so that is the user's to sort out first. */
export async function refuseObstacles(checkout: string, changes: readonly PathChange[]): Promise<void> {
  const deleted = new Set(changes.filter(({ after }) => after === null).map(({ path }) => path));
  for (const { path } of changes.filter(({ after }) => after !== null)) {
    const above = await obstacleAbove(checkout, path);
    const inside = above
      ? []
      : await readdir(join(checkout, path), { recursive: true, withFileTypes: true }).catch(() => []);
    const files = inside
      .filter((entry) => !entry.isDirectory())
      .map(({ parentPath, name }) => relative(checkout, join(parentPath, name)).replaceAll(sep, '/'));
    const obstacle = [...(above ? [above] : []), ...files].find((one) => !deleted.has(one));
    if (obstacle)
      throw new Refusal(
        'conflict',
        `${obstacle} in the main checkout is in the way of ${path}. Move it, then apply again. Nothing has been written.`,
      );
  }
}

function lineEndOf(text: string): string | undefined {
  const [crlf, lf] = [text.includes('\r\n'), /(?<!\r)\n/.test(text)];
  return text.includes('\0') || crlf === lf ? undefined : crlf ? '\r\n' : '\n';
}

/** Git may have checked a file out with other line ends than it has in the main checkout. That is no conflict. */
export async function withLineEndsOf({ store, folder }: Place, change: PathChange): Promise<PathChange> {
  const { path, before, after } = change;
  const onDisk = isPlainFile(before) && (await readFromDisk(store, folder, path));
  if (!onDisk || !isPlainFile(onDisk) || onDisk.oid === before.oid) return change;
  const textOf = async ({ oid }: { oid: string }): Promise<string> => (await store.read(oid, path)).toString('latin1');
  const [theirs, ours] = [lineEndOf(await textOf(onDisk)), lineEndOf(await textOf(before))];
  if (!theirs || !ours || theirs === ours) return change;
  const convert = async (version: Version): Promise<Version> => {
    const text = isPlainFile(version) ? await textOf(version) : '';
    if (!isPlainFile(version) || lineEndOf(text) !== ours) return version;
    return { ...version, oid: await store.put(Buffer.from(text.replaceAll(ours, theirs), 'latin1')) };
  };
  return { path, before: await convert(before), after: await convert(after) };
}
