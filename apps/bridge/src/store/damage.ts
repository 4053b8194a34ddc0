import { statSync } from 'node:fs';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { messageOf } from '../platform/errors.ts';

/** SQLite's words for a file that is not as it was written. The driver gives no result code for a query that fails. */
const DAMAGE_WORDS =
  /database disk image is malformed|file is not a database|malformed (JSON|database schema)|fts5: corrupt/;
/** SQLite's smallest page. It takes a shorter file for a new store, and deletes the log beside it. */
const SMALLEST_STORE_BYTES = 512;

export const RESCUE_ADVICE =
  'Stop the bridge and run “flybridge rescue”, which saves what can be read and keeps the original, or restore a backup.';

/** The columns that hold JSON. Zeros inside a value leave the file's structure sound, and show only there. */
export const JSON_COLUMNS: Record<string, readonly string[]> = {
  sessions: ['state'],
  entries: ['entry', 'large_body'],
  appends: ['text'],
  queued_prompts: ['text'],
  records: ['key', 'value'],
  rules: ['rule'],
  grants: ['value'],
  audit: ['event'],
  turn_usage: ['project', 'agent', 'model', 'currency'],
  remembered: ['key', 'value'],
};

export class Damage extends Error {}

/** Whether an error from reading or writing the store says that its file is damaged. */
export function isDamage(error: unknown): boolean {
  return error instanceof Damage || error instanceof SyntaxError || DAMAGE_WORDS.test(messageOf(error));
}

export function describeDamage(file: string, detail: string): string {
  return `The store ${file} is damaged (${detail}). ${RESCUE_ADVICE}`;
}

export function sizeOf(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.size;
}

/** Throws for what is left of a store, where SQLite would begin a new one without a word. */
export function refuseIfEmptied(file: string): void {
  const size = sizeOf(file);
  if (size === undefined && sizeOf(`${file}-wal`)) throw new Damage('its file is missing, and only its log is left');
  if (size !== undefined && size < SMALLEST_STORE_BYTES) throw new Damage('its file is empty');
}

export function tablesOf(db: DatabaseSyncInstance): Set<string> {
  const rows = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all() as { name: string }[];
  return new Set(rows.map(({ name }) => name));
}

/** Reads the whole store, and throws at the first damage. */
export function checkIntegrity(db: DatabaseSyncInstance): void {
  const { integrity_check: verdict } = db.prepare('PRAGMA integrity_check(1)').get() as { integrity_check: string };
  if (verdict !== 'ok') throw new Damage(verdict.split('\n').at(-1));
  for (const table of tablesOf(db)) {
    for (const column of JSON_COLUMNS[table] ?? [])
      if (db.prepare(`SELECT 1 FROM ${table} WHERE NOT json_valid(${column})`).get())
        throw new Damage(`a row of the table ${table} is unreadable`);
  }
}
