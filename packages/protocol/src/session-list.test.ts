import { expect, test } from 'vitest';
import { SessionListCopy } from './session-list.ts';

const summary = (id, updatedAt = 0) => ({ id, updatedAt });
const page = (cursor, ...sessions) => ({ sessions, cursor });
const ids = (copy) => copy.all().map(({ id }) => id);

test('pages are read by their cursors to the last, and the most recently active session is first', async () => {
  const copy = new SessionListCopy();
  const pages = new Map([
    [undefined, page(7, summary('a', 1))],
    [7, page(0, summary('b', 3))],
    [0, page(null, summary('c', 2))],
  ]);
  const shown = [];
  const isWhole = await copy.load(
    async (cursor) => pages.get(cursor),
    () => shown.push(ids(copy)),
  );
  expect([isWhole, shown, ids(copy)]).toEqual([true, [['a'], ['b', 'a']], ['b', 'c', 'a']]);
});

test('a change that arrives while a page is on its way wins over that page', async () => {
  const copy = new SessionListCopy();
  await copy.load(async () => {
    copy.apply({ put: [summary('changed', 3), summary('new', 2)], removed: ['removed'] });
    return page(null, summary('changed'), summary('removed'), summary('same'));
  });
  expect(copy.all()).toEqual([summary('changed', 3), summary('new', 2), summary('same')]);
});

test('a second reading brings sessions up to date, and drops one that has gone only after the last page', async () => {
  const copy = new SessionListCopy();
  copy.apply({ put: [summary('gone'), summary('kept')], removed: [] });
  let midway = [];
  await copy.load(
    async (cursor) => (cursor ? page(null) : page(1, summary('kept', 1))),
    () => (midway = ids(copy)),
  );
  expect([midway, copy.all()]).toEqual([['kept', 'gone'], [summary('kept', 1)]]);
});

test('a reading that fails drops nothing', async () => {
  const copy = new SessionListCopy();
  copy.apply({ put: [summary('old')], removed: [] });
  const readPage = async (cursor) => (cursor ? Promise.reject(new Error('Offline')) : page(1, summary('new', 1)));
  await expect(copy.load(readPage)).rejects.toThrow('Offline');
  expect(ids(copy)).toEqual(['new', 'old']);
});

test('a later reading takes over, and the earlier one’s page is ignored', async () => {
  const copy = new SessionListCopy();
  let answer = () => {};
  const earlier = copy.load(() => new Promise((resolve) => (answer = resolve)));
  await copy.load(async () => page(null, summary('current')));
  answer(page(null, summary('outdated')));
  expect([await earlier, ids(copy)]).toEqual([false, ['current']]);
});
