import type { Commit } from './commit.ts';
import type { Sql } from './sql.ts';

/** What a session keeps beside its conversation and no page follows live: lists of JSON values, by key. */
export class RecordTable {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  write(sessionId: string, { list, key, value }: Commit['records'][number]): void {
    const place = [sessionId, list, JSON.stringify(key)];
    if (value === null) this.#sql.run('DELETE FROM records WHERE session_id = ? AND list = ? AND key = ?', ...place);
    else
      this.#sql.run(
        'INSERT INTO records VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET value = excluded.value',
        ...place,
        value,
      );
  }

  /** In the order in which they were first written. */
  read(sessionId: string, list: string): [key: string, value: unknown][] {
    const sql = 'SELECT key, value FROM records WHERE session_id = ? AND list = ? ORDER BY rowid';
    const rows = this.#sql.all<{ key: string; value: string }>(sql, sessionId, list);
    return rows.map(({ key, value }) => [JSON.parse(key), JSON.parse(value)]);
  }
}
