import { expect, test } from 'vitest';
import { groupsOf, heldInPlace, inListOrder } from './groups.ts';

const session = (id, fields = {}) => ({
  id,
  title: id,
  agentName: 'Codex',
  folder: '/w/shop',
  worktree: null,
  status: 'idle',
  unread: null,
  ...fields,
});
const VIEW = { filter: '', folded: [], more: {} };
const unread = (finished) => ({ at: 1, finished });
const outline = (groups) => groups.map(({ name, rows }) => `${name}: ${rows.map(({ id }) => id).join(' ')}`);

const SESSIONS = [
  session('done', { unread: unread(true) }),
  session('pinned', { pinned: true, branch: 'fix-login' }),
  session('asking', { status: 'waiting', pinned: true, need: 'npm publish' }),
  session('failed', { status: 'failed', unread: unread(false), folder: '/w/blog' }),
  session('seen', { status: 'failed' }),
  session('locked', { status: 'failed', needsSignIn: true }),
  session('busy', { status: 'working', folder: '/w/blog', agentName: 'Claude' }),
  session('old', { archived: true, pinned: true, status: 'failed', needsSignIn: true }),
];

test('each session is in one group, and what needs the user comes first', () => {
  const groups = groupsOf(SESSIONS, VIEW);
  expect(outline(groups)).toEqual([
    'Needs you: asking failed locked',
    'Pinned: pinned',
    'shop: done seen',
    'blog: busy',
    'Archived (1): old',
  ]);
  expect(groups[0].rows.map(({ project }) => project)).toEqual(['shop', 'blog', 'shop']);
  expect(
    inListOrder(SESSIONS)
      .map(({ id }) => id)
      .join(' '),
  ).toBe('asking failed locked pinned done seen busy');
});

test.each([
  ['FIX-log', ['Pinned: pinned']],
  ['publish', ['Needs you: asking']],
  ['blog claude', ['blog: busy']],
  ['unread shop', ['shop: done']],
  ['old', ['Archived (1): old']],
  ['nothing', []],
])('the filter “%s” looks into folded groups too', (filter, expected) => {
  expect(outline(groupsOf(SESSIONS, { ...VIEW, filter, folded: ['archived', '/w/shop', 'pinned'] }))).toEqual(expected);
});

test('a long project shows its newest sessions, and any older one that is at work', () => {
  const many = Array.from({ length: 40 }, (_, at) => session(`s${at}`, at === 39 ? { status: 'working' } : {}));
  const [{ rows, older }] = groupsOf(many, VIEW);
  expect([rows.length, rows.at(-1).id, older]).toEqual([31, 's39', 9]);
});

test('held rows stay where they were, and a new one comes after them all', () => {
  const before = groupsOf([session('a'), session('b')], VIEW);
  const after = groupsOf([session('c'), session('a'), session('b', { status: 'waiting' })], VIEW);
  expect(outline(heldInPlace(before, after))).toEqual(['shop: a b', 'New activity: c']);
  expect(heldInPlace([], after)).toBe(after);
});

test('among many projects the rows are few, but none that is at work is hidden and each project shows more on request', () => {
  const many = Array.from({ length: 5_000 }, (_, at) => ({
    ...SESSIONS[0],
    id: `s${at}`,
    folder: `/p${at % 100}`,
    status: at === 4_999 ? 'working' : 'stopped',
    unread: null,
    pinned: false,
    archived: false,
  }));
  const rowsOf = (view) => groupsOf(many, view).map(({ rows }) => rows.length);
  expect(rowsOf(VIEW)).toEqual([...Array(6).fill(30), ...Array(93).fill(0), 1]);
  expect(rowsOf({ ...VIEW, more: { '/p50': 30 } })[50]).toBe(30);
});
