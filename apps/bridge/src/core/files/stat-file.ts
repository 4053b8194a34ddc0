import type { BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { relative, resolve, sep } from 'node:path';
import type { FileStat } from '@flybridge/protocol';
import { encodePath } from '../../platform/files/path-bytes.ts';
import { atLocation } from './locate.ts';

export function statsAt(location: string): Promise<BigIntStats> {
  return stat(encodePath(location), { bigint: true });
}

/** The time of the last change of status is in it, because a program can set the other time back. */
export function stampOf({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${ino}:${size}:${mtimeNs}:${ctimeNs}`;
}

/** With the path in its plain form. Null if it leads nowhere, or out of the folder. */
export function statFile(folder: string, path: string): Promise<FileStat | null> {
  return atLocation(folder, path, 'open', async (location): Promise<FileStat> => {
    const stats = await statsAt(location);
    // A link keeps the name under which the tree shows it.
    const written = relative(folder, resolve(folder, path));
    const keepsName = ![path, written].some((one) => one.split(/[/\\]/).includes('..'));
    return {
      path: (keepsName ? written : relative(folder, location)).replaceAll(sep, '/') || '.',
      kind: stats.isDirectory() ? 'folder' : 'file',
      stamp: stampOf(stats),
    };
  }).catch(() => null);
}
