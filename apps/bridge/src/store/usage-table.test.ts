import { newSessionState } from '@flybridge/protocol';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';
import { MIGRATIONS, migrate } from './migrations.ts';
import { Sql } from './sql.ts';
import { UsageTable } from './usage-table.ts';

/** A store of format 4 with these sessions, brought up to date. */
function tableOf(...states) {
  const db = new DatabaseSync(':memory:');
  migrate(db, MIGRATIONS.slice(0, 4));
  for (const [id, state] of states.entries())
    db.prepare('INSERT INTO sessions VALUES (?, 0, 0, ?)').run(
      String(id),
      typeof state === 'string' ? state : JSON.stringify(state),
    );
  migrate(db);
  return new UsageTable(new Sql(db));
}

const turn = (id, at, fields = {}) => ({ id, at, project: '/shop', agent: 'A', ...fields });

test('a turn belongs to the period in which it began, and an unknown figure adds nothing', () => {
  const table = tableOf();
  table.write(turn('early', 9, { tokens: 1 }));
  table.write(turn('a', 10, { tokens: 5, time: 7 }));
  table.write(turn('b', 19, { tokens: 2, hasMoreTokens: true }));
  table.write(turn('c', 20));
  table.write(turn('late', 30, { tokens: 1 }));
  expect(table.report([10, 20, 30])).toMatchObject([
    { period: 0, turns: 2, tokens: { value: 7, turns: 1 }, time: { value: 7, turns: 1 } },
    { period: 1, turns: 1, tokens: { value: null, turns: 0 }, cost: { value: null, turns: 0 }, model: null },
  ]);
});

test('currencies are summed apart, a record replaces its earlier self, and names stay whole', () => {
  const table = tableOf();
  const model = 'with\0a NUL';
  for (const [id, amount, currency] of [
    ['a', 1, 'USD'],
    ['a', 2, 'USD'],
    ['b', 0.5, 'USD'],
    ['c', 3, 'EUR'],
  ])
    table.write(turn(id, 1, { model, cost: { amount, currency } }));
  table.move('/shop', '/store');
  expect(table.report([0, 2])).toMatchObject([
    { project: '/store', model, currency: 'EUR', cost: { value: 3, turns: 1 } },
    { project: '/store', model, currency: 'USD', cost: { value: 2.5, turns: 2 } },
  ]);
});

test('each session of an older store that has worked becomes one record, on the day of its last activity', () => {
  const usage = { used: 1, size: 2, cost: { amount: 1.5, currency: 'USD' } };
  const session = (updatedAt, fields) => ({
    ...newSessionState({ id: 'id', agentId: 'a', agentName: 'A', folder: '/shop', updatedAt }),
    workedMs: 40,
    ...fields,
  });
  const table = tableOf(
    session(0, { usage, modelInUse: 'big', folder: '/tree', worktree: { project: '/shop' } }),
    session(1, { usage, fork: { agentSessionId: 'origin', cursorId: 'c' } }),
    session(2, { scratch: true, usage: { ...usage, cost: { amount: 2, currency: 'credits' } } }),
    session(3, { usage, workedMs: 0 }),
    'damaged',
  );
  const earlier = { turns: 1, earlierSessions: 1, tokens: { value: null }, time: { value: 40 } };
  expect(table.report([0, 1, 2, 3, 4])).toMatchObject([
    { ...earlier, project: '/shop', agent: 'A', model: 'big', currency: 'USD', cost: { value: 1.5 } },
    { ...earlier, model: null, currency: null, cost: { value: null } },
    { ...earlier, project: '', currency: 'credits', cost: { value: 2 } },
  ]);
});
