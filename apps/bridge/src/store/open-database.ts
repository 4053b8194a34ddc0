import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { messageOf, UserError } from '../platform/errors.ts';
import { checkIntegrity, describeDamage, isDamage, refuseIfEmptied } from './damage.ts';
import { eraseLeftovers } from './erase.ts';
import { FORMAT_VERSION, formatVersionOf, migrate } from './migrations.ts';

/** A reader waits only while the bridge opens or closes the store. */
const BUSY_MS = 10_000;

/** Opens the store in the current format. An older one is copied first, and a newer one is refused untouched. */
export function openDatabase(file: string): DatabaseSyncInstance {
  refuseIfEmptied(file);
  if (!existsSync(file)) create(file);
  // A connection that may write would fold a killed bridge's log into the file when it closes.
  const reader = new DatabaseSync(file, { readOnly: true });
  try {
    const version = formatVersionOf(reader);
    if (version > FORMAT_VERSION) {
      throw new Error(
        `it has format version ${version}, and this Flybridge knows only up to ${FORMAT_VERSION}. Update Flybridge`,
      );
    }
    if (version > 0 && version < FORMAT_VERSION) backUp(reader, backupOf(file, version));
  } finally {
    reader.close();
  }
  const db = new DatabaseSync(file, { enableForeignKeyConstraints: true });
  // With these a commit survives the bridge's death at no wait for the disk. A power cut can lose the last few.
  db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL');
  migrate(db);
  return db;
}

const backupOf = (file: string, version: number): string => `${file}.format-${version}.backup`;

/** For when a later version has migrated the store and then failed to start: puts back the copy that it made first. */
export function undoMigration(file: string): void {
  const backup = backupOf(file, FORMAT_VERSION);
  if (!existsSync(backup) || withReader(file, formatVersionOf) <= FORMAT_VERSION) return;
  // The log first. Beside the older file it would be taken for that one's.
  for (const suffix of ['-wal', '-shm']) rmSync(file + suffix, { force: true });
  renameSync(backup, file);
}

/** A new store gets its name once it has a header, so that an empty file is always damage. */
function create(file: string): void {
  const partial = `${file}.partial`;
  // SQLite gives its journal files the database's mode.
  writeFileSync(partial, '', { mode: 0o600 });
  const db = new DatabaseSync(partial);
  db.exec('PRAGMA journal_mode = WAL');
  db.close();
  renameSync(partial, file);
}

/** Reads a store beside the bridge that may be running on it. */
export function readStore<T>(file: string, read: (db: DatabaseSyncInstance) => T): T {
  try {
    return withReader(file, read);
  } catch (error) {
    throw isDamage(error) ? new UserError(describeDamage(file, messageOf(error))) : error;
  }
}

/** Reads the whole store, and says what is wrong with it, if anything. */
export function damageIn(file: string): string | undefined {
  try {
    withReader(file, checkIntegrity);
    return undefined;
  } catch (error) {
    if (isDamage(error)) return describeDamage(file, messageOf(error));
    throw error;
  }
}

function withReader<T>(file: string, read: (db: DatabaseSyncInstance) => T): T {
  refuseIfEmptied(file);
  if (!existsSync(file))
    throw new UserError(`There is no store at ${file}. Name the bridge's data folder with --data-dir.`);
  const db = new DatabaseSync(file, { readOnly: true, timeout: BUSY_MS });
  try {
    return read(db);
  } finally {
    db.close();
  }
}

/** Writes the store as it is at one moment, all the way to the disk. */
export function snapshot(db: DatabaseSyncInstance, file: string): void {
  const descriptor = openSync(file, 'w', 0o600);
  try {
    db.prepare('VACUUM INTO ?').run(file);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function backUp(db: DatabaseSyncInstance, backup: string): void {
  const partial = `${backup}.partial`;
  try {
    snapshot(db, partial);
    eraseLeftovers(partial);
    renameSync(partial, backup);
  } catch (error) {
    rmSync(partial, { force: true });
    if (isDamage(error)) throw error;
    throw new Error(
      `it needs a migration, and the backup ${backup} could not be made first (${messageOf(error)}). The store is unchanged`,
    );
  }
}
