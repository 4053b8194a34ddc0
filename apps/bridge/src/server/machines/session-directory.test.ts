import { expect, test } from 'vitest';
import { SessionDirectory } from './session-directory.ts';

const put = (...ids) => ({ put: ids.map((id) => ({ id, title: id })), removed: [] });

test('no machine takes, changes or removes a session that is not its own, or passes for another machine', () => {
  const directory = new SessionDirectory((id) => id === 'own');
  directory.apply('box', put('theirs'));
  const announced = [];
  directory.on('change', (change) => announced.push(change));
  directory.apply('evil', {
    put: [{ id: 'own' }, { id: 'theirs' }, { id: 'new', machine: 'box' }],
    removed: ['own', 'theirs'],
  });
  expect(announced).toEqual([{ put: [{ id: 'new', machine: 'evil' }], removed: [] }]);
  expect(directory.get('theirs')).toEqual({ id: 'theirs', title: 'theirs', machine: 'box' });
});

test('after a break, only the difference is announced', () => {
  const directory = new SessionDirectory(() => false);
  directory.apply('box', put('same', 'gone'));
  const announced = [];
  directory.on('change', (change) => announced.push(change));
  directory.replace('box', put('same', 'new').put);
  expect(announced).toEqual([{ put: [{ id: 'new', title: 'new', machine: 'box' }], removed: ['gone'] }]);
});

test('its pages have every session once, and an oversized one is left out', () => {
  const directory = new SessionDirectory(() => false);
  const ids = Array.from({ length: 450 }, (_, at) => `s${at}`);
  directory.apply('box', put(...ids, 'x'.repeat(40_000)));
  const listed = [];
  for (let cursor = Number.POSITIVE_INFINITY; cursor !== null; ) {
    const page = directory.page(cursor);
    listed.push(...page.sessions.map(({ id }) => id));
    cursor = page.cursor;
  }
  expect(listed).toEqual(ids.toReversed());
});
