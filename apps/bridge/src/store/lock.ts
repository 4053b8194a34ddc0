import { DatabaseSync } from '@photostructure/sqlite';
import { messageOf } from '../platform/errors.ts';

export interface Lock {
  release(): void;
}

/**
 * Takes the lock at `file`, or returns undefined if another process has it. It is SQLite's own file lock, which the
 * system frees however the holder dies, so it is never stale.
 */
export function tryLock(file: string): Lock | undefined {
  const db = new DatabaseSync(file);
  try {
    db.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
    return { release: () => db.close() };
  } catch (error) {
    db.close();
    if (/locked|busy/i.test(messageOf(error))) return undefined;
    throw error;
  }
}
