import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ChangeSet } from './coalesce.ts';
import { applyBatch, extendView, follows, trimView } from './reducer.ts';

const message = (id, text = `m${id}`) => ({ kind: 'message', id, at: 0, role: 'agent', text });
const put = (id, text) => ({ op: 'put', entry: message(id, text) });
const viewOf = (ids, edges = {}) => ({
  seq: 0,
  session: { title: 'first', plan: null },
  entries: ids.map((id) => message(id)),
  hasOlder: false,
  hasNewer: false,
  ...edges,
});
const apply = (view, ...changes) => applyBatch(view, { seq: view.seq + changes.length, changes });
const texts = (view) => view.entries.map((entry) => entry.text);

describe('applyBatch', () => {
  test('puts, appends and removes, and leaves the earlier view as it was', () => {
    const before = viewOf([1, 2]);
    const after = apply(before, put(3), { op: 'append', id: 3, text: '!' }, { op: 'remove', id: 1 });
    expect(texts(after)).toEqual(['m2', 'm3!']);
    expect(after.seq).toBe(3);
    expect(after.entries[0]).toBe(before.entries[1]);
    expect(texts(before)).toEqual(['m1', 'm2']);
  });

  test('a patch tells unchanged from cleared', () => {
    expect(apply(viewOf([]), { op: 'patch', session: { title: undefined } }).session.title).toBe('first');
    expect(apply(viewOf([]), { op: 'patch', session: { title: null } }).session.title).toBeNull();
  });

  test('a change to an entry outside the window is skipped', () => {
    const window = viewOf([5, 6], { hasOlder: true, hasNewer: true });
    const after = apply(
      window,
      put(2),
      put(9),
      { op: 'append', id: 4, text: 'x' },
      { op: 'remove', id: 7 },
      put(6, 'new'),
    );
    expect(texts(after)).toEqual(['m5', 'new']);
  });

  test('a batch follows only the change before its first', () => {
    const batch = { seq: 5, changes: [put(1), put(2)] };
    expect([2, 3, 4, 5].map((seq) => follows({ seq }, batch))).toEqual([false, true, false, false]);
  });
});

describe('the window', () => {
  test('is cut to the newest entries, or to those around the reader', () => {
    const view = viewOf([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(trimView(view, 3)).toMatchObject({
      entries: [{ id: 6 }, { id: 7 }, { id: 8 }],
      hasOlder: true,
      hasNewer: false,
    });
    expect(trimView(view, 3, 1)).toMatchObject({
      entries: [{ id: 1 }, { id: 2 }, { id: 3 }],
      hasOlder: false,
      hasNewer: true,
    });
    expect(trimView(view, 3, 4)).toMatchObject({
      entries: [{ id: 3 }, { id: 4 }, { id: 5 }],
      hasOlder: true,
      hasNewer: true,
    });
  });

  test('grows at either end, and learns only about that end', () => {
    const middle = viewOf([2], { hasOlder: true, hasNewer: true });
    const older = extendView(middle, 'before', { entries: [message(1)], hasOlder: false, hasNewer: true });
    const both = extendView(older, 'after', { entries: [message(3)], hasOlder: true, hasNewer: false });
    expect(both).toEqual(viewOf([1, 2, 3]));
  });
});

test('coalesced changes have the effect of the changes themselves', () => {
  const changes = [
    { op: 'append', id: 1, text: 'a' },
    put(2),
    { op: 'patch', session: { title: 'second', plan: [] } },
    { op: 'append', id: 2, text: 'b' },
    { op: 'append', id: 1, text: 'c' },
    put(3),
    { op: 'remove', id: 3 },
    { op: 'append', id: 3, text: 'd' },
    { op: 'patch', session: { title: undefined, plan: null } },
  ];
  const set = new ChangeSet();
  for (const change of changes) set.add(change);
  const coalesced = set.take();
  expect(coalesced).toHaveLength(4);
  expect({ ...apply(viewOf([1]), ...coalesced), seq: 0 }).toEqual({ ...apply(viewOf([1]), ...changes), seq: 0 });
  expect(set.size).toBe(0);
});

describe('for any changes', () => {
  const id = fc.integer({ min: 1, max: 12 });
  const change = fc.oneof(
    fc.tuple(id, fc.string()).map(([at, text]) => put(at, text)),
    fc.record({ op: fc.constant('append'), id, text: fc.string() }),
    fc.record({ op: fc.constant('remove'), id }),
    fc.record({
      op: fc.constant('patch'),
      session: fc.record(
        { title: fc.constantFrom('a', 'b', null, undefined), plan: fc.constantFrom([], null) },
        { requiredKeys: [] },
      ),
    }),
  );
  const batches = fc.array(fc.array(change), { minLength: 1 });
  const coalesce = (changes) => {
    const set = new ChangeSet();
    for (const one of changes) set.add(one);
    return set.take();
  };
  /** What the changes mean, said without the reducer. */
  function meaningOf(changes) {
    const entries = new Map();
    const session = { ...viewOf([]).session };
    for (const { op, id: at, entry, text, session: patch } of changes) {
      if (op === 'put') entries.set(entry.id, entry);
      if (op === 'remove') entries.delete(at);
      if (op === 'append' && entries.has(at)) entries.set(at, message(at, entries.get(at).text + text));
      for (const [key, value] of Object.entries(patch ?? {})) if (value !== undefined) session[key] = value;
    }
    return { session, entries: [...entries.values()].sort((a, b) => a.id - b.id) };
  }
  const overTheWire = (value) => JSON.parse(JSON.stringify(value));

  test('a snapshot and the later changes, coalesced in any batches, equal all the changes', () => {
    fc.assert(
      fc.property(batches, ([earlier, ...later]) => {
        const snapshot = overTheWire(apply(viewOf([]), ...earlier));
        const { session, entries } = later.reduce((view, all) => apply(view, ...overTheWire(coalesce(all))), snapshot);
        expect({ session, entries }).toEqual(meaningOf([...earlier, ...later.flat()]));
      }),
    );
  });

  test('a window of the snapshot stays an unbroken stretch of the whole', () => {
    fc.assert(
      fc.property(batches, id, id, ([earlier, ...later], size, anchor) => {
        const snapshot = trimView(apply(viewOf([]), ...earlier), size, anchor);
        const { entries, hasOlder, hasNewer } = later.reduce((view, all) => apply(view, ...all), snapshot);
        const whole = meaningOf([...earlier, ...later.flat()]).entries;
        const from = hasOlder ? (entries[0]?.id ?? Number.POSITIVE_INFINITY) : 0;
        const to = hasNewer ? (entries.at(-1)?.id ?? 0) : Number.POSITIVE_INFINITY;
        expect(entries).toEqual(whole.filter((entry) => entry.id >= from && entry.id <= to));
      }),
    );
  });
});
