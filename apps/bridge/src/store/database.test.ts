import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { newSessionState } from '@flybridge/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from './database.ts';

const START = { id: 's', agentId: 'a', agentName: 'A', folder: '/w', updatedAt: 1 };
const NEW = newSessionState(START);

/** The state as each way of reading it gives it back. */
function readBack(stored) {
  const database = new Database(join(newSandbox().root, 'flybridge.db'));
  onTestFinished(() => database.close());
  database.createSession(stored);
  return [database.session('s').state, database.view('s', { at: 'end' }).session, ...database.sessions()];
}

test('a stored state that lacks fields opens with the values of a new session', () => {
  expect(readBack(START)).toEqual([NEW, NEW, NEW]);
});

test('stored values win over the defaults, also beside a field that is missing within `changes`', () => {
  const own = { draft: false, title: 'Named', phase: { name: 'idle' } };
  const expected = { ...NEW, ...own, changes: { ...NEW.changes, files: 2 } };
  expect(readBack({ ...START, ...own, changes: { files: 2 } })).toEqual([expected, expected, expected]);
});
