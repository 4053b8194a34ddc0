import { chmodSync, copyFileSync, existsSync, mkdirSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { type MarkerEntry, newSessionState } from '@flybridge/protocol';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { blobIdOf } from './blob-table.ts';
import { Damage, isDamage, JSON_COLUMNS, sizeOf, tablesOf } from './damage.ts';
import { ERASURE_KEY, type Erasure } from './erase.ts';
import { FORMAT_VERSION, formatVersionOf, inTransaction, MIGRATIONS, migrate } from './migrations.ts';
import { snapshot } from './open-database.ts';
import { type Row, readRows } from './readable-rows.ts';
import { Sql } from './sql.ts';

const PAGE_BYTES = 4096;

/** The tables that have no row ids, with their keys. */
const KEYS: Record<string, string[]> = {
  appends: ['session_id', 'entry_id', 'seq'],
  blob_uses: ['blob_id', 'session_id'],
  prompt_ids: ['id'],
};

const GAP = 'This session was rescued from a damaged store, and parts of it may be missing.';

export interface Rescued {
  sessions: number;
  entries: number;
  /** The tables of which some rows could not be read. */
  damagedTables: string[];
  /** The damaged store's new name. */
  original: string;
}

/**
 * Puts a new store, with all that can be read of a damaged one, in its place. The original is renamed and never opened.
 * A session whose own row is lost gets a folder in `scratchFolder`. Only the holder of the data folder's lock may call this.
 */
export function rescueStore(file: string, scratchFolder: string): Rescued {
  const workFolder = `${file}.rescue`;
  const [copy, draft, result] = [join(workFolder, 'copy'), join(workFolder, 'draft'), join(workFolder, 'result')];
  rmSync(workFolder, { recursive: true, force: true });
  mkdirSync(workFolder, { mode: 0o700 });
  const target = new DatabaseSync(draft, { enableForeignKeyConstraints: false });
  try {
    const damagedTables = copyReadable(openCopy(file, copy), target);
    migrate(target);
    const sql = new Sql(target);
    inTransaction(target, () => {
      dropDeleted(target, sql);
      repair(sql, damagedTables, scratchFolder);
    });
    snapshot(target, result);

    const original = `${file}.damaged-${new Date().toISOString().replace(/\W/g, '')}`;
    for (const end of ['', '-wal']) if (existsSync(file + end)) renameSync(file + end, original + end);
    rmSync(`${file}-shm`, { force: true });
    renameSync(result, file);
    const count = (table: string): number => sql.get<{ n: number }>(`SELECT count(*) AS n FROM ${table}`)?.n ?? 0;
    return { sessions: count('sessions'), entries: count('entries'), damagedTables, original };
  } finally {
    target.close();
    rmSync(workFolder, { recursive: true, force: true });
  }
}

/** Undefined if not even its list of tables can be read. */
function openCopy(file: string, copy: string): DatabaseSyncInstance | undefined {
  // This makes the file if the original is missing.
  new DatabaseSync(copy).close();
  for (const end of ['', '-wal']) if (existsSync(file + end)) copyFileSync(file + end, copy + end);
  chmodSync(copy, 0o600);
  // SQLite reads the log only beside a file that has a page.
  truncateSync(copy, Math.max(PAGE_BYTES, sizeOf(copy) ?? 0));
  const db = new DatabaseSync(copy, { defensive: false });
  try {
    // With this, SQLite reads a file that is shorter than its header says.
    db.exec('PRAGMA writable_schema = ON');
    tablesOf(db);
    return db;
  } catch (error) {
    db.close();
    if (isDamage(error)) return undefined;
    throw error;
  }
}

/** Gives `target` the source's format and its readable rows, and returns the tables that were not whole. */
function copyReadable(source: DatabaseSyncInstance | undefined, target: DatabaseSyncInstance): string[] {
  try {
    const version = source ? formatVersionOf(source) : FORMAT_VERSION;
    if (version > FORMAT_VERSION) throw new Error(`it has format version ${version}. Update Flybridge`);
    migrate(target, MIGRATIONS.slice(0, version));
    const sql = new Sql(target);
    const known = source && tablesOf(source);
    // The search index is built again.
    const tables = [...tablesOf(target)].filter((table) => !table.startsWith('search_'));
    return inTransaction(target, () =>
      tables.filter((table) => !(source && known?.has(table) && copyTable(source, sql, table))),
    );
  } finally {
    source?.close();
  }
}

function copyTable(source: DatabaseSyncInstance, target: Sql, table: string): boolean {
  let isSound = true;
  const isWhole = readRows(source, table, KEYS[table], (row) => {
    const columns = Object.keys(row);
    try {
      checkRow(table, row);
      target.run(
        `INSERT OR IGNORE INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`,
        ...Object.values(row),
      );
    } catch (error) {
      if (!isDamage(error) && !/cannot store/.test(String(error))) throw error;
      isSound = false;
    }
  });
  return isWhole && isSound;
}

function checkRow(table: string, row: Row): void {
  for (const column of JSON_COLUMNS[table] ?? []) JSON.parse(String(row[column]));
  if (table === 'blobs' && row.bytes instanceof Uint8Array && blobIdOf(row.bytes) !== row.id)
    throw new Damage('an attachment does not match its hash');
}

/** A session that was deleted from the damaged store has left its rows there. */
function dropDeleted(db: DatabaseSyncInstance, sql: Sql): void {
  const row = sql.get<{ value: string }>('SELECT value FROM remembered WHERE key = ?', JSON.stringify(ERASURE_KEY));
  const { sessionIds }: Pick<Erasure, 'sessionIds'> = row ? JSON.parse(row.value) : { sessionIds: [] };
  const tables = [...tablesOf(db)].filter((table) =>
    sql.get("SELECT 1 FROM pragma_table_info(?) WHERE name = 'session_id'", table),
  );
  // An attachment is deleted once no session is known to use it, so the uses that were lost are found again.
  sql.run(`INSERT OR IGNORE INTO blob_uses
    SELECT session_id, atom FROM entries, json_tree(json_array(json(entry), json(large_body))) WHERE key = 'blobId'`);
  for (const id of sessionIds) {
    sql.run(
      `DELETE FROM blobs WHERE id IN (SELECT blob_id FROM blob_uses WHERE session_id = ?1)
         AND id NOT IN (SELECT blob_id FROM blob_uses WHERE session_id != ?1)`,
      id,
    );
    for (const table of tables) sql.run(`DELETE FROM ${table} WHERE session_id = ?`, id);
  }
}

/** Makes the rows that were saved agree with each other. */
function repair(sql: Sql, damagedTables: string[], scratchFolder: string): void {
  const orphans = sql.all<{ id: string; last: number }>(
    'SELECT session_id AS id, max(id) AS last FROM entries WHERE session_id NOT IN (SELECT id FROM sessions) GROUP BY 1',
  );
  for (const { id, last } of orphans) {
    const folder = join(scratchFolder, id);
    mkdirSync(folder, { recursive: true });
    const state = newSessionState({
      id,
      agentId: 'unknown',
      agentName: 'Unknown agent',
      folder,
      updatedAt: Date.now(),
    });
    const adopted = { ...state, draft: false, scratch: true, title: 'Rescued session' };
    sql.run('INSERT INTO sessions VALUES (?, 0, ?, ?)', id, last, JSON.stringify(adopted));
  }
  // A deny rule that is lost must not leave an allow rule in its place.
  if (damagedTables.includes('rules')) sql.run("DELETE FROM rules WHERE rule ->> 'effect' = 'allow'");
  // Text that was appended to a lost message would be joined to the next entry with that id.
  sql.run('DELETE FROM appends WHERE (session_id, entry_id) NOT IN (SELECT session_id, id FROM entries)');
  if (damagedTables.includes('entries')) markGaps(sql);
  sql.run(`INSERT OR IGNORE INTO search_keys (session_id, entry_id, stale)
    SELECT session_id, id, 1 FROM entries ORDER BY rowid`);
}

function markGaps(sql: Sql): void {
  const sessions = sql.all<{ id: string; markerId: number }>(
    `UPDATE sessions SET last_entry_id = last_entry_id + 1, seq = seq + 1
       WHERE last_entry_id > (SELECT count(*) FROM entries WHERE session_id = sessions.id)
       RETURNING id, last_entry_id AS markerId`,
  );
  for (const { id, markerId } of sessions) {
    const marker: MarkerEntry = { kind: 'marker', id: markerId, at: Date.now(), tone: 'warning', text: GAP };
    sql.run('INSERT OR IGNORE INTO entries VALUES (?, ?, 0, NULL, ?, NULL)', id, markerId, JSON.stringify(marker));
  }
}
