import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { messageOf } from '../platform/errors.ts';
import { AuditTable } from './audit-table.ts';
import { BlobTable } from './blob-table.ts';
import { tablesOf } from './damage.ts';
import { inTransaction } from './migrations.ts';
import { forgetSession } from './search-table.ts';
import { Sql } from './sql.ts';

/** Where the store remembers an `Erasure`. */
export const ERASURE_KEY = 'erasure';

/** The log can't be emptied beside a reader. This is enough for `flybridge audit`, and every session's commits wait too. */
const READERS_MS = 2_000;

/** What has been deleted, and may still be in the files. */
export interface Erasure {
  isDue: boolean;
  sessionIds: string[];
}

/** What follows the store's own name in those of its copies. */
const COPIES = { backup: /^\.format-\d+\.backup$/, damaged: /^\.damaged-\w+$/ };

/** Deletes a session's rows from a store of any format. */
export function deleteRows(db: DatabaseSyncInstance, sql: Sql, id: string): void {
  const tables = tablesOf(db);
  new BlobTable(sql).release(id);
  if (tables.has('search_index')) forgetSession(sql, id);
  if (tables.has('audit')) new AuditTable(sql).linkRulesTo(id);
  sql.run('DELETE FROM sessions WHERE id = ?', id);
}

/**
 * Rewrites a store without the bytes of its deleted rows. `PRAGMA secure_delete` would be quicker, but it leaves the copies
 * that SQLite made when it moved rows between pages.
 */
export function rewrite(db: DatabaseSyncInstance): void {
  const tables = tablesOf(db);
  inTransaction(db, () => {
    if (tables.has('audit')) new AuditTable(new Sql(db)).eraseDeletedSessions();
    // The index only marks an entry as deleted, and keeps its trigrams until they are merged.
    if (tables.has('search_index')) db.exec("INSERT INTO search_index (search_index) VALUES ('optimize')");
  });
  db.exec(`VACUUM; PRAGMA busy_timeout = ${READERS_MS}`);
  try {
    const { busy } = db.prepare('PRAGMA wal_checkpoint(TRUNCATE)').get() as { busy: number };
    if (busy) throw new Error('another program is reading the store');
  } finally {
    db.exec('PRAGMA busy_timeout = 0');
  }
}

/** Erases sessions from the backups that migrations made. Returns the copies of the store from which nothing can be erased. */
export function eraseFromCopies(storeFile: string, sessionIds: string[]): string[] {
  if (sessionIds.length === 0) return [];
  const [folder, storeName] = [dirname(storeFile), basename(storeFile)];
  return readdirSync(folder).flatMap((name) => {
    const ending = name.startsWith(storeName) ? name.slice(storeName.length) : '';
    const file = join(folder, name);
    if (COPIES.damaged.test(ending)) return `${file} (a damaged store)`;
    try {
      if (COPIES.backup.test(ending)) eraseFromBackup(file, sessionIds);
      return [];
    } catch (error) {
      return `${file} (${messageOf(error)})`;
    }
  });
}

/** For a new backup, which must not preserve what its store has yet to erase of deleted sessions. */
export function eraseLeftovers(file: string): void {
  const db = new DatabaseSync(file);
  try {
    const sql = "SELECT 1 FROM remembered WHERE key = ? AND NOT value ->> 'isDue'";
    if (!new Sql(db).get(sql, JSON.stringify(ERASURE_KEY))) rewrite(db);
  } finally {
    db.close();
  }
}

function eraseFromBackup(file: string, sessionIds: string[]): void {
  const db = new DatabaseSync(file, { enableForeignKeyConstraints: true });
  try {
    const sql = new Sql(db);
    const held = sessionIds.filter((id) => sql.get('SELECT 1 FROM sessions WHERE id = ?', id));
    for (const id of held) inTransaction(db, () => deleteRows(db, sql, id));
    // Free pages are what an attempt that broke off has left.
    if (held.length > 0 || sql.get('SELECT 1 FROM pragma_freelist_count WHERE freelist_count > 0')) rewrite(db);
  } finally {
    db.close();
  }
}
