import { type Entry, type EntryId, type EntryWindow, hasText, type WindowPlace } from '@flybridge/protocol';
import type { EntryWrite } from './commit.ts';
import type { Sql } from './sql.ts';

/** A window holds several screens of the shortest rows, and little enough of the longest to parse within a frame. */
const WINDOW_ENTRIES = 150;
export const WINDOW_CHARACTERS = 256_000;

interface Row {
  entry: string;
  large_body?: string | null;
}

/** Entries, with the text that was appended to a message kept apart until the message ends. */
export class EntryTable {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  write(sessionId: string, seq: number, write: EntryWrite): void {
    const { id } = write;
    if (write.op === 'append') {
      this.#sql.run('INSERT INTO appends VALUES (?, ?, ?, ?)', sessionId, id, seq, JSON.stringify(write.text));
      return;
    }
    this.#dropAppends(sessionId, id);
    if (write.op === 'remove') {
      this.#sql.run('DELETE FROM entries WHERE session_id = ? AND id = ?', sessionId, id);
      return;
    }
    const values = [sessionId, id, Number(write.isOpen), write.partOf, write.entry, write.largeBody];
    this.#sql.run('INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?, ?, ?)', ...values);
  }

  /** Joins a message's appended text into its row. */
  compact(sessionId: string, id: EntryId): void {
    if (!this.#sql.get('SELECT 1 FROM appends WHERE session_id = ? AND entry_id = ? LIMIT 1', sessionId, id)) return;
    const entry = JSON.stringify(this.get(sessionId, id));
    this.#sql.run('UPDATE entries SET entry = ? WHERE session_id = ? AND id = ?', entry, sessionId, id);
    this.#dropAppends(sessionId, id);
  }

  /** The whole entry, with its body however large. */
  get(sessionId: string, id: EntryId): Entry | undefined {
    const row = this.#sql.get<Row>(
      'SELECT entry, large_body FROM entries WHERE session_id = ? AND id = ?',
      sessionId,
      id,
    );
    return row && this.#read(sessionId, row);
  }

  open(sessionId: string): Entry[] {
    const sql = 'SELECT entry, large_body FROM entries WHERE session_id = ? AND is_open ORDER BY id';
    return this.#sql.all<Row>(sql, sessionId).map((row) => this.#read(sessionId, row));
  }

  last(sessionId: string, count: number): Entry[] {
    const sql = 'SELECT entry FROM entries WHERE session_id = ? ORDER BY id DESC LIMIT ?';
    return this.#sql
      .all<Row>(sql, sessionId, count)
      .map((row) => this.#read(sessionId, row))
      .reverse();
  }

  wholeAfter(sessionId: string, id: EntryId): Entry[] {
    const sql = `SELECT id, octet_length(entry) + coalesce(octet_length(large_body), 0) AS size FROM entries
      WHERE session_id = ? AND id > ? ORDER BY id LIMIT ${WINDOW_ENTRIES}`;
    let size = 0;
    return this.#sql.all<{ id: EntryId; size: number }>(sql, sessionId, id).flatMap((row) => {
      if (size > WINDOW_CHARACTERS) return [];
      size += row.size;
      return this.get(sessionId, row.id) ?? [];
    });
  }

  /** The parts of the message that begins with entry `id`. */
  parts(sessionId: string, id: EntryId): Entry[] {
    const first = this.get(sessionId, id);
    const rest = this.#sql.all<Row>(
      'SELECT entry FROM entries WHERE session_id = ? AND part_of = ? ORDER BY id',
      sessionId,
      id,
    );
    return first ? [first, ...rest.map((row) => this.#read(sessionId, row))] : [];
  }

  /** The condition is that of `isPrompt`. */
  nearestPrompt(sessionId: string, side: 'before' | 'after', id: EntryId): EntryId | null {
    const sql = `SELECT id FROM entries WHERE session_id = ? AND part_of IS NULL AND entry ->> 'role' = 'user'
      AND entry ->> 'parent' IS NULL AND NOT coalesce(entry ->> 'steered', 0)
      AND ${side === 'before' ? 'id < ? ORDER BY id DESC' : 'id > ? ORDER BY id'} LIMIT 1`;
    return this.#sql.get<{ id: EntryId }>(sql, sessionId, id)?.id ?? null;
  }

  window(sessionId: string, place: WindowPlace): EntryWindow {
    const id = place.at === 'end' ? Number.MAX_SAFE_INTEGER : place.id;
    const older = place.at === 'after' ? undefined : this.#stretch(sessionId, 'id < ? ORDER BY id DESC', id);
    const newer =
      place.at === 'before'
        ? undefined
        : this.#stretch(sessionId, 'id >= ? ORDER BY id', place.at === 'after' ? id + 1 : id);
    return {
      entries: [...(older?.entries.reverse() ?? []), ...(newer?.entries ?? [])],
      hasOlder: older?.more ?? true,
      hasNewer: newer?.more ?? true,
    };
  }

  #stretch(sessionId: string, range: string, id: EntryId): { entries: Entry[]; more: boolean } {
    const sql = `SELECT entry FROM entries WHERE session_id = ? AND ${range} LIMIT ${WINDOW_ENTRIES + 1}`;
    const rows = this.#sql.all<Row>(sql, sessionId, id);
    const entries: Entry[] = [];
    let characters = 0;
    for (const row of rows) {
      if (entries.length === WINDOW_ENTRIES || characters > WINDOW_CHARACTERS) break;
      characters += row.entry.length;
      entries.push(this.#read(sessionId, row));
    }
    return { entries, more: entries.length < rows.length };
  }

  #read(sessionId: string, row: Row): Entry {
    const entry: Entry = JSON.parse(row.entry);
    if (entry.kind === 'tool' && row.large_body) entry.body = JSON.parse(row.large_body);
    if (hasText(entry)) {
      const sql = 'SELECT text FROM appends WHERE session_id = ? AND entry_id = ? ORDER BY seq';
      for (const { text } of this.#sql.all<{ text: string }>(sql, sessionId, entry.id)) entry.text += JSON.parse(text);
    }
    return entry;
  }

  #dropAppends(sessionId: string, id: EntryId): void {
    this.#sql.run('DELETE FROM appends WHERE session_id = ? AND entry_id = ?', sessionId, id);
  }
}
