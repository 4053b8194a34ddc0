import type { EntryId } from '@flybridge/protocol';
import type { Sql } from './sql.ts';

export interface SessionCopy {
  from: string;
  /** A session that has nothing yet. */
  to: string;
  /** The first entry that is left out. */
  before: EntryId;
  withRecords: boolean;
}

/** The values of one field in the entries that are copied. */
const named = (field: string): string =>
  `(SELECT atom FROM entries, json_tree(json_array(json(entry), json(large_body)))
      WHERE session_id = ?1 AND entries.id < ?3 AND key = '${field}')`;

/** Each table's other columns, and which of its rows are copied. `?3` is the first entry that is left out. */
const TABLES = {
  entries: ['id, is_open, part_of, entry, large_body', 'id < ?3'],
  appends: ['entry_id, seq, text', 'entry_id < ?3'],
  terminal_output: ['terminal_id, end_offset, bytes', `terminal_id IN ${named('terminalId')}`],
  blob_uses: ['blob_id', `blob_id IN ${named('blobId')}`],
  records: ['list, key, value', '?3 ORDER BY rowid'],
};

/** Gives a session the start of another's conversation, with all that its entries refer to. */
export function copySession(sql: Sql, { from, to, before, withRecords }: SessionCopy): void {
  for (const [table, [columns, rows]] of Object.entries(TABLES))
    if (withRecords || table !== 'records')
      sql.run(
        `INSERT INTO ${table} SELECT ?2, ${columns} FROM ${table} WHERE session_id = ?1 AND ${rows}`,
        from,
        to,
        before,
      );
  sql.run(
    'INSERT INTO search_keys (session_id, entry_id, stale) SELECT ?1, id, 1 FROM entries WHERE session_id = ?1 ORDER BY id',
    to,
  );
}
