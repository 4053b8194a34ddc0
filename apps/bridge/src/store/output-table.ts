import { TERMINAL_RESET, terminalText } from '@flybridge/protocol';
import type { TerminalOutput } from './commit.ts';
import type { Sql } from './sql.ts';
import { modesOf } from './terminal-modes.ts';

/** The newest output that is kept of each terminal: about 25,000 lines, and twice what an agent can ask for. */
export const KEPT_OUTPUT_BYTES = 2 * 1024 * 1024;

/** Terminal output as it was written, in the stretches in which it was committed. */
export class OutputTable {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  /** What is dropped for room is replaced by the few bytes that set the modes which it had set. */
  append(sessionId: string, { terminalId, offset, bytes }: TerminalOutput): void {
    const end = offset + bytes.length;
    const cut = Math.max(0, bytes.length - KEPT_OUTPUT_BYTES);
    const dropped = this.#sql
      .all<{ end_offset: number; bytes: Uint8Array }>(
        'DELETE FROM terminal_output WHERE session_id = ? AND terminal_id = ? AND end_offset <= ? RETURNING end_offset, bytes',
        sessionId,
        terminalId,
        end - KEPT_OUTPUT_BYTES,
      )
      .sort((a, b) => a.end_offset - b.end_offset);
    if (cut > 0) dropped.push({ end_offset: offset + cut, bytes: bytes.subarray(0, cut) });
    const insert = 'INSERT INTO terminal_output VALUES (?, ?, ?, ?)';
    const modes = modesOf(Buffer.concat(dropped.map((row) => row.bytes)));
    if (modes.length > 0) this.#sql.run(insert, sessionId, terminalId, dropped.at(-1)?.end_offset ?? 0, modes);
    this.#sql.run(insert, sessionId, terminalId, end, bytes.subarray(cut));
  }

  /** The last `maxBytes` of it, as a reader would see them. */
  text(sessionId: string, terminalId: string, maxBytes = KEPT_OUTPUT_BYTES): string {
    const sql = 'SELECT max(end_offset) AS end FROM terminal_output WHERE session_id = ? AND terminal_id = ?';
    const end = this.#sql.get<{ end: number | null }>(sql, sessionId, terminalId)?.end ?? 0;
    const { bytes } = this.read(sessionId, terminalId, Math.max(0, end - maxBytes), maxBytes);
    return terminalText(Buffer.from(bytes).toString().split(TERMINAL_RESET).at(-1) ?? '');
  }

  drop(sessionId: string, terminalId: string): void {
    this.#sql.run('DELETE FROM terminal_output WHERE session_id = ? AND terminal_id = ?', sessionId, terminalId);
  }

  /** Up to `maxBytes` from `offset` on, or from the oldest byte that is kept if that is later. */
  read(sessionId: string, terminalId: string, offset: number, maxBytes: number): TerminalOutput {
    const where = 'FROM terminal_output WHERE session_id = ? AND terminal_id = ? AND end_offset > ?';
    const rows = this.#sql.all<{ end_offset: number; size: number }>(
      `SELECT end_offset, length(bytes) AS size ${where} ORDER BY end_offset`,
      sessionId,
      terminalId,
      offset,
    );
    const first = rows[0];
    if (!first) return { terminalId, offset, bytes: new Uint8Array() };
    const firstOffset = first.end_offset - first.size;
    const start = Math.max(offset, firstOffset);
    const lastEnd = rows.find((row) => row.end_offset >= start + maxBytes)?.end_offset ?? Number.MAX_SAFE_INTEGER;
    const stretches = this.#sql.all<{ bytes: Uint8Array }>(
      `SELECT bytes ${where} AND end_offset <= ? ORDER BY end_offset`,
      sessionId,
      terminalId,
      offset,
      lastEnd,
    );
    const joined = Buffer.concat(stretches.map((row) => row.bytes));
    // A copy, since a view would take the whole buffer behind it across to the main thread.
    const bytes = new Uint8Array(joined.subarray(start - firstOffset, start - firstOffset + maxBytes));
    return { terminalId, offset: start, bytes };
  }
}
