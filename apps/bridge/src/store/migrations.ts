import type { DatabaseSyncInstance } from '@photostructure/sqlite';

/**
 * Item n takes the store from format version n to n + 1. A released item never changes.
 * Text from users and agents is stored as JSON or BLOBs, because the driver cuts a bound string at its first NUL.
 */
const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    seq INTEGER NOT NULL,
    last_entry_id INTEGER NOT NULL,
    state TEXT NOT NULL
  ) STRICT;

  CREATE TABLE entries (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    id INTEGER NOT NULL,
    is_open INTEGER NOT NULL,
    part_of INTEGER,
    entry TEXT NOT NULL,
    large_body TEXT,
    UNIQUE (session_id, id)
  ) STRICT;
  CREATE INDEX open_entries ON entries (session_id, id) WHERE is_open;
  CREATE INDEX message_parts ON entries (session_id, part_of, id) WHERE part_of IS NOT NULL;

  CREATE TABLE appends (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    entry_id INTEGER NOT NULL,
    seq INTEGER NOT NULL,
    text TEXT NOT NULL,
    PRIMARY KEY (session_id, entry_id, seq)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE terminal_output (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    terminal_id TEXT NOT NULL,
    end_offset INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    UNIQUE (session_id, terminal_id, end_offset)
  ) STRICT;

  CREATE TABLE blobs (id TEXT PRIMARY KEY, unsent_since INTEGER NOT NULL, bytes BLOB NOT NULL) STRICT;
  CREATE TABLE blob_uses (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    blob_id TEXT NOT NULL,
    PRIMARY KEY (blob_id, session_id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE remembered (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
];

/** Brings a store up to the current format, one transaction a step. A newer store is refused untouched. */
export function migrate(db: DatabaseSyncInstance, migrations = MIGRATIONS): void {
  const { user_version: version } = db.prepare('PRAGMA user_version').get() as { user_version: number };
  if (version > migrations.length) {
    throw new Error(
      `it has format version ${version}, and this Flybridge knows only up to ${migrations.length}. Update Flybridge`,
    );
  }
  for (const [from, sql] of migrations.entries()) {
    if (from >= version) inTransaction(db, () => db.exec(`${sql}; PRAGMA user_version = ${from + 1}`));
  }
}

export function inTransaction(db: DatabaseSyncInstance, work: () => void): void {
  db.exec('BEGIN IMMEDIATE');
  try {
    work();
    db.exec('COMMIT');
  } catch (error) {
    // After some errors, a full disk among them, SQLite has rolled back already.
    if (db.isTransaction) db.exec('ROLLBACK');
    throw error;
  }
}
