import type { Commit } from './commit.ts';
import type { Sql } from './sql.ts';

/** The id of every prompt that was ever taken, so that a resend acts once however late it is, and the texts of those that wait. */
export class PromptTable {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  write(sessionId: string, { id, queuedText }: Commit['prompts'][number]): void {
    this.#sql.run('INSERT OR IGNORE INTO prompt_ids VALUES (?)', id);
    if (queuedText === null) this.#sql.run('DELETE FROM queued_prompts WHERE session_id = ? AND id = ?', sessionId, id);
    else
      this.#sql.run(
        'INSERT OR REPLACE INTO queued_prompts VALUES (?, ?, ?)',
        sessionId,
        id,
        JSON.stringify(queuedText),
      );
  }

  has(id: string): boolean {
    return this.#sql.get('SELECT 1 FROM prompt_ids WHERE id = ?', id) !== undefined;
  }

  queued(sessionId: string): Map<string, string> {
    const sql = 'SELECT id, text FROM queued_prompts WHERE session_id = ?';
    const rows = this.#sql.all<{ id: string; text: string }>(sql, sessionId);
    return new Map(rows.map(({ id, text }) => [id, JSON.parse(text)]));
  }
}
