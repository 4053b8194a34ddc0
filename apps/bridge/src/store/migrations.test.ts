import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';
import { migrate } from './migrations.ts';

const FIRST = "CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept')";

test('only the missing steps run, and one that fails changes nothing', () => {
  const db = new DatabaseSync(':memory:');
  const state = () => ({ ...db.prepare('PRAGMA user_version').get(), notes: db.prepare('SELECT * FROM notes').all() });
  migrate(db, [FIRST]);
  expect(() => migrate(db, [FIRST, 'DELETE FROM notes; NOT SQL'])).toThrow(/syntax/);
  expect(state()).toEqual({ user_version: 1, notes: [{ text: 'kept' }] });
  migrate(db, [FIRST, 'ALTER TABLE notes ADD done DEFAULT 0']);
  expect(state()).toEqual({ user_version: 2, notes: [{ text: 'kept', done: 0 }] });
});
