import type { DatabaseSyncInstance } from '@photostructure/sqlite';

/**
 * Item n takes the store from format version n to n + 1. A released item never changes.
 * Text from users and agents is stored as JSON or BLOBs, because the driver cuts a bound string at its first NUL.
 */
export const MIGRATIONS: readonly string[] = [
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
  `
  UPDATE sessions SET state = json_set(state, '$.queue', json('[]'), '$.queueHeld', json('false'), '$.unread', NULL);

  UPDATE entries SET entry = json_remove(
    json_set(entry, '$.decisions', json_array(
      json_set(entry -> '$.decision', '$.at', entry -> '$.startedAt', '$.by', json('{"kind":"user"}'))
    )),
    '$.decision'
  ) WHERE instr(entry, '"decision":') AND json_type(entry, '$.decision') = 'object';

  CREATE TABLE prompt_ids (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
  INSERT OR IGNORE INTO prompt_ids SELECT state ->> '$.lastPromptId' AS prompt FROM sessions WHERE prompt IS NOT NULL;

  CREATE TABLE queued_prompts (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    id TEXT NOT NULL,
    text TEXT NOT NULL,
    UNIQUE (session_id, id)
  ) STRICT;

  CREATE TABLE rules (
    id TEXT PRIMARY KEY,
    session_id TEXT REFERENCES sessions ON DELETE CASCADE,
    rule TEXT NOT NULL
  ) STRICT;

  CREATE TABLE search_keys (
    key INTEGER PRIMARY KEY,
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    entry_id INTEGER NOT NULL,
    stale INTEGER NOT NULL,
    UNIQUE (session_id, entry_id)
  ) STRICT;
  CREATE INDEX stale_keys ON search_keys (key) WHERE stale;
  INSERT INTO search_keys (session_id, entry_id, stale)
    SELECT session_id, entries.id, 1 FROM entries JOIN sessions ON sessions.id = session_id
    ORDER BY sessions.rowid, entries.id;
  CREATE VIRTUAL TABLE search_index USING fts5(
    text, content = '', contentless_delete = 1, detail = none, tokenize = 'trigram case_sensitive 1'
  );
  `,
  `
  UPDATE sessions SET state = json_set(
    state, '$.changes', json('{"files":0,"added":0,"removed":0,"revision":0,"problem":null}'),
    '$.worktree', NULL, '$.check', NULL, '$.workedMs', 0, '$.fork', NULL
  );

  CREATE TABLE records (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    list TEXT NOT NULL,
    key TEXT NOT NULL,
    value TEXT NOT NULL,
    UNIQUE (session_id, list, key)
  ) STRICT;
  `,
  `
  CREATE TABLE grants (
    id TEXT PRIMARY KEY,
    session_id TEXT REFERENCES sessions ON DELETE CASCADE,
    value TEXT NOT NULL
  ) STRICT;
  CREATE TABLE audit (id INTEGER PRIMARY KEY, at INTEGER NOT NULL, by_stranger INTEGER NOT NULL, event TEXT NOT NULL) STRICT;
  CREATE INDEX audit_by_stranger ON audit (by_stranger, id);
  `,
  // Each session that has worked becomes one record. A fork's cost may include that of its origin, so it stays unknown.
  `
  CREATE TABLE turn_usage (
    id TEXT PRIMARY KEY,
    at INTEGER NOT NULL,
    project TEXT NOT NULL,
    agent TEXT NOT NULL,
    model TEXT,
    time INTEGER,
    tokens INTEGER,
    has_more_tokens INTEGER NOT NULL,
    cost REAL,
    currency TEXT,
    is_whole_session INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX turn_usage_by_time ON turn_usage (at);

  INSERT INTO turn_usage
    SELECT
      lower(hex(randomblob(10))),
      CAST(state ->> 'updatedAt' AS INTEGER),
      iif(state ->> 'scratch', '""', coalesce(state -> '$.worktree.project', state -> 'folder')),
      state -> 'agentName',
      nullif(state -> 'modelInUse', 'null'),
      CAST(state ->> 'workedMs' AS INTEGER),
      NULL,
      0,
      iif(has_cost, state ->> '$.usage.cost.amount', NULL),
      iif(has_cost, state -> '$.usage.cost.currency', NULL),
      1
    FROM (
      SELECT state, state ->> 'fork' IS NULL AND state ->> '$.usage.cost.amount' BETWEEN 0 AND 1e15 AS has_cost
      FROM sessions WHERE json_valid(state)
    )
    WHERE iif(json_valid(state), state ->> 'workedMs' > 0 AND state ->> 'playback' IS NULL, 0);
  `,
];

export const FORMAT_VERSION = MIGRATIONS.length;

export function formatVersionOf(db: DatabaseSyncInstance): number {
  return (db.prepare('PRAGMA user_version').get() as { user_version: number }).user_version;
}

/** Brings a store up to the current format, one transaction a step. */
export function migrate(db: DatabaseSyncInstance, migrations = MIGRATIONS): void {
  const version = formatVersionOf(db);
  for (const [from, sql] of migrations.entries()) {
    if (from >= version) inTransaction(db, () => db.exec(`${sql}; PRAGMA user_version = ${from + 1}`));
  }
}

export function inTransaction<T>(db: DatabaseSyncInstance, work: () => T): T {
  db.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    db.exec('COMMIT');
    return result;
  } catch (error) {
    // After some errors, a full disk among them, SQLite has rolled back already.
    if (db.isTransaction) db.exec('ROLLBACK');
    throw error;
  }
}
