import type { AuditEvent, AuditRecord } from '@flybridge/protocol';
import type { Sql } from './sql.ts';

/** Years of one person's decisions. What strangers and viewers cause is counted apart, so that they can't push those out. */
const KEPT = { own: 100_000, byStrangers: 10_000 };
/** Finding the oldest that is kept takes a few milliseconds. */
const TRIM_EVERY = 100;

export class AuditTable {
  readonly #sql: Sql;
  #added = 0;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  add(at: number, event: AuditEvent): void {
    const byStranger = event.event === 'sign-in-refused' || event.event === 'share-opened';
    this.#sql.run('INSERT INTO audit VALUES (NULL, ?, ?, ?)', at, Number(byStranger), JSON.stringify(event));
    if (this.#added++ % TRIM_EVERY !== 0) return;
    const sql = `DELETE FROM audit WHERE by_stranger = ?1
      AND id <= (SELECT id FROM audit WHERE by_stranger = ?1 ORDER BY id DESC LIMIT 1 OFFSET ?2)`;
    this.#sql.run(sql, 0, KEPT.own);
    this.#sql.run(sql, 1, KEPT.byStrangers);
  }

  /** The latest first. A negative limit is none. */
  latest(limit: number): AuditRecord[] {
    const rows = this.#sql.all<{ id: number; at: number; event: string }>(
      'SELECT id, at, event FROM audit ORDER BY id DESC LIMIT ?',
      limit,
    );
    return rows.map(({ id, at, event }) => ({ id, at, ...JSON.parse(event) }));
  }
}
