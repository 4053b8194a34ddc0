import type { AuditEvent, AuditRecord } from '@flybridge/protocol';
import type { Sql } from './sql.ts';

/** Years of one person's decisions. What strangers and viewers cause is counted apart, so that they can't push those out. */
const KEPT = { own: 100_000, byStrangers: 10_000 };
/** Finding the oldest that is kept takes a few milliseconds. */
const TRIM_EVERY = 100;
/** Stands for the text of a session that has been deleted. */
const ERASED = '(erased)';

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

  /** Some stored events of a session's own rules name no session. They are told by the rule's text, if no other rule has it. */
  linkRulesTo(sessionId: string): void {
    const text = "coalesce(rule ->> 'command', rule ->> 'path')";
    const own = this.#sql.all<{ text: string | null }>(
      `SELECT ${text} AS text FROM rules WHERE session_id = ?1 EXCEPT SELECT ${text} FROM rules WHERE session_id IS NOT ?1`,
      sessionId,
    );
    for (const { text } of own) {
      const sql = `UPDATE audit SET event = json_set(event, '$.sessionId', ?)
        WHERE event ->> 'sessionId' IS NULL AND instr(event ->> 'rule', '“' || ? || '”')`;
      this.#sql.run(sql, sessionId, text);
    }
  }

  /** Keeps who decided what and when, without the text of the sessions that are gone. */
  eraseDeletedSessions(): void {
    const rows = this.#sql.all<{ id: number; event: string }>(
      `SELECT id, event FROM audit WHERE coalesce(event ->> 'call', event ->> 'rule') != ?
         AND event ->> 'sessionId' NOT NULL AND event ->> 'sessionId' NOT IN (SELECT id FROM sessions)`,
      ERASED,
    );
    for (const { id, event } of rows)
      this.#sql.run('UPDATE audit SET event = ? WHERE id = ?', JSON.stringify(withoutText(JSON.parse(event))), id);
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

function withoutText(event: AuditEvent): AuditEvent {
  if (event.event !== 'permission') return 'rule' in event ? { ...event, rule: ERASED } : event;
  const { allowed, at } = event.decision;
  let { by } = event.decision;
  if (by.kind === 'rule' && by.rule.scope.in === 'session') {
    const { command, path } = by.rule;
    by = { ...by, rule: { ...by.rule, command: command && ERASED, path: path && ERASED } };
  }
  // An agent may repeat the command in the name of an option.
  const name = by.kind === 'nobody' ? 'Cancel' : allowed ? 'Allow' : 'Reject';
  return { ...event, call: ERASED, decision: { name, allowed, at, by } };
}
