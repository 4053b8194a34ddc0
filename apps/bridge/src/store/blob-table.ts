import { createHash } from 'node:crypto';
import type { Sql } from './sql.ts';

/** An upload that no prompt has used yet belongs to a draft in some browser, which may be left over a holiday. */
const UNUSED_KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export function blobIdOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Attachments' bytes, by their SHA-256. One is kept for as long as a session has it. */
export class BlobTable {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  add(id: string, bytes: Uint8Array): void {
    // The driver binds an empty array as NULL.
    const sql =
      "INSERT INTO blobs VALUES (?, ?, coalesce(?, x'')) ON CONFLICT DO UPDATE SET unsent_since = excluded.unsent_since";
    this.#sql.run(sql, id, Date.now(), bytes);
  }

  use(sessionId: string, id: string): void {
    this.#sql.run('INSERT OR IGNORE INTO blob_uses VALUES (?, ?)', sessionId, id);
    this.#sql.run('UPDATE blobs SET unsent_since = 0 WHERE id = ? AND unsent_since != 0', id);
  }

  isUsedBy(sessionId: string, id: string): boolean {
    return this.#sql.get('SELECT 1 FROM blob_uses WHERE session_id = ? AND blob_id = ?', sessionId, id) !== undefined;
  }

  get(id: string): Uint8Array | undefined {
    const row = this.#sql.get<{ bytes: Uint8Array | null }>('SELECT bytes FROM blobs WHERE id = ?', id);
    return row && (row.bytes ?? new Uint8Array());
  }

  drop(id: string): void {
    this.#sql.run(
      'DELETE FROM blobs WHERE id = ? AND NOT EXISTS (SELECT 1 FROM blob_uses WHERE blob_id = blobs.id)',
      id,
    );
  }

  /** Deletes the blobs that no other session has, unless they were uploaded lately for a prompt that is not sent yet. */
  release(sessionId: string): void {
    this.#sql.run(
      `DELETE FROM blobs WHERE unsent_since < ?
         AND NOT EXISTS (SELECT 1 FROM blob_uses WHERE blob_id = blobs.id AND session_id != ?)`,
      Date.now() - UNUSED_KEPT_MS,
      sessionId,
    );
  }
}
