import type { FolderItem, FolderItems } from '@flybridge/protocol';

/** The tree as a flat list, so that only the rows on screen need to exist. */

export const ROOT = '.';

export interface Listing {
  data?: FolderItems;
  error?: Error | null;
}

interface ItemRow {
  path: string;
  depth: number;
  item: FolderItem;
  /** Its place among its siblings, from 1, and their number. */
  position: number;
  siblings: number;
  expanded: boolean;
  loading: boolean;
}

/** Stands in a folder for the items that it doesn't show. */
interface NoteRow {
  /** No file's: it ends in a slash. */
  path: string;
  depth: number;
  note: string;
}

export type TreeRow = ItemRow | NoteRow;

/** From the top down, without the root. */
export function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

export function parentOf(path: string): string {
  return foldersAbove(path).at(-1) ?? ROOT;
}

export function inFolder(folder: string, name: string): string {
  return folder === ROOT ? name : `${folder}/${name}`;
}

export function isAtOrBelow(top: string, path: string): boolean {
  return path === top || path.startsWith(`${top}/`);
}

/** The root, and each expanded folder that no collapsed one hides. */
export function shownFolders(expanded: ReadonlySet<string>): string[] {
  return [ROOT, ...[...expanded].filter((path) => foldersAbove(path).every((above) => expanded.has(above)))];
}

/** A folder is expanded if it has a listing, even one that is still to come. */
export function treeRows(listings: ReadonlyMap<string, Listing>): TreeRow[] {
  const rows: TreeRow[] = [];
  const add = (prefix: string, { data, error }: Listing, depth: number): void => {
    const items = (!error && data?.items) || [];
    for (const [index, item] of items.entries()) {
      const path = prefix + item.name;
      const inner = item.kind === 'folder' ? listings.get(path) : undefined;
      const loading = inner !== undefined && !inner.data && !inner.error;
      rows.push({ path, depth, item, position: index + 1, siblings: items.length, expanded: !!inner, loading });
      if (inner) add(`${path}/`, inner, depth + 1);
    }
    const more = data?.leftOut && `${data.leftOut.toLocaleString('en')} more. Use Go to file.`;
    const note = error?.message ?? (data?.items.length === 0 ? 'Empty' : more);
    if (note) rows.push({ path: prefix || '/', depth, note });
  };
  add('', listings.get(ROOT) ?? {}, 0);
  return rows;
}

/** The next row from `start` on, and round again, whose name begins with what was typed. */
export function rowStartingWith(rows: readonly TreeRow[], typed: string, start: number): TreeRow | undefined {
  const begins = (row: TreeRow): boolean =>
    'item' in row && row.item.name.toLowerCase().startsWith(typed.toLowerCase());
  return rows.find((row, index) => index >= start && begins(row)) ?? rows.find(begins);
}
