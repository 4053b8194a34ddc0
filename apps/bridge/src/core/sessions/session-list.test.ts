import { newSessionState, SessionListCopy } from '@flybridge/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SessionList } from './session-list.ts';

const NEW = newSessionState({ id: '', agentId: 'a', agentName: 'A', folder: '/w', updatedAt: 0 });
const state = (number, updatedAt = number) => ({ ...NEW, id: `s${number}`, updatedAt });

function listOf(count) {
  const list = new SessionList();
  for (let number = 0; number < count; number++) list.put(state(number));
  const changes = [];
  list.on('change', (change) => changes.push(change));
  return { list, changes };
}

test.each([
  [0, [0]],
  [200, [200]],
  [201, [200, 1]],
  [400, [200, 200]],
])('%i sessions come in pages of %j, the most recently changed first', (count, sizes) => {
  const { list } = listOf(count);
  const pages = [list.page()];
  while (pages.at(-1).cursor !== null) pages.push(list.page(pages.at(-1).cursor));
  expect(pages.map(({ sessions }) => sessions.length)).toEqual(sizes);
  expect(pages.flatMap(({ sessions }) => sessions.map(({ id }) => id))).toEqual(
    Array.from({ length: count }, (_, at) => `s${count - 1 - at}`),
  );
});

test('a change is announced with that session alone, and moves it to the top of the first page', () => {
  const { list, changes } = listOf(201);
  list.put({ ...state(0), title: 'Named' });
  list.remove('s1');
  expect(changes).toEqual([
    { put: [expect.objectContaining({ id: 's0', title: 'Named' })], removed: [] },
    { put: [], removed: ['s1'] },
  ]);
  expect(list.page().sessions[0].id).toBe('s0');
});

test('nothing is announced for a change that no summary shows, or for the removal of an unknown session', () => {
  const { list, changes } = listOf(1);
  list.put({ ...state(0), workedMs: 5, agentSessionId: 'theirs' });
  list.remove('unknown');
  expect(changes).toEqual([]);
  expect([list.idAt('a', 'theirs'), list.idAt('other', 'theirs')]).toEqual(['s0', null]);
});

test('a copy ends up equal to the list, whatever changes before a page is made or while it is on its way', () => {
  const edits = fc.array(fc.record({ number: fc.nat(460), removes: fc.boolean() }), { maxLength: 8 });
  const property = fc.asyncProperty(fc.array(edits, { minLength: 6, maxLength: 6 }), async (rounds) => {
    const { list } = listOf(450);
    const copy = new SessionListCopy();
    list.on('change', (change) => copy.apply(change));
    let [round, time] = [0, 1_000];
    const edit = () => {
      for (const { number, removes } of rounds[round++])
        removes ? list.remove(`s${number}`) : list.put(state(number, time++));
    };
    await copy.load(async (cursor) => {
      edit();
      const page = list.page(cursor);
      edit();
      return page;
    });
    expect(JSON.stringify(copy.all())).toBe(JSON.stringify(list.all()));
  });
  return fc.assert(property, { numRuns: 25 });
});
