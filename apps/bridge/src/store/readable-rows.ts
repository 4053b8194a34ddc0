import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { isDamage } from './damage.ts';

export type Row = Record<string, string | number | Uint8Array | null>;

/** Past damage, each probe for the next readable row goes this much further. About 2,000 of them cover all row ids. */
const PROBE_GROWTH = 1 / 64;

/**
 * Gives `take` each row of a table that can still be read, some of them twice, and tells whether the table was whole.
 * SQLite stops at a damaged page, so the rows behind one are sought by their ids, or by `key` in a table that has none.
 */
export function readRows(
  db: DatabaseSyncInstance,
  table: string,
  key: string[] | undefined,
  take: (row: Row) => void,
): boolean {
  /** Tells whether it came to the end. */
  const scan = (query: string, values: number[], onRow = take): boolean => {
    try {
      for (const row of db.prepare(query).iterate(...values)) onRow(row);
      return true;
    } catch (error) {
      if (isDamage(error)) return false;
      throw error;
    }
  };
  if (key) {
    if (scan(`SELECT * FROM ${table}`, [])) return true;
    scan(`SELECT * FROM ${table} ORDER BY ${key.map((column) => `${column} DESC`).join()}`, []);
    return false;
  }

  const select = `SELECT rowid AS rowid, * FROM ${table} WHERE rowid`;
  let last = 0;
  for (let from = 1; from < Number.MAX_SAFE_INTEGER; ) {
    const before = last;
    const isAtEnd = scan(`${select} >= ? ORDER BY rowid`, [from], (row) => {
      last = Number(row.rowid);
      take(row);
    });
    // The probe may have landed well behind the damage.
    if (isAtEnd || last > before) scan(`${select} < ? AND rowid > ? ORDER BY rowid DESC`, [from, before]);
    if (isAtEnd) return from === 1;
    from = Math.max(from, last) + 1 + Math.floor(Math.max(0, from - last) * PROBE_GROWTH);
  }
  return false;
}
