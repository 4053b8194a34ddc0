import { expect, test } from 'vitest';
import { buildRows, MAX_FOLDED_ENTRIES } from './rows.ts';

const ENTRIES = {
  prompt: { kind: 'message', role: 'user', text: 'Go' },
  steered: { kind: 'message', role: 'user', text: 'No', steered: true },
  own: { kind: 'marker', tone: 'info', text: 'By itself', beginsTurn: true },
  answer: { kind: 'marker', tone: 'info', text: 'Which?', subject: 'answer' },
  say: { kind: 'message', role: 'agent', text: 'Next' },
  essay: { kind: 'message', role: 'agent', text: 'word '.repeat(200) },
  think: { kind: 'message', role: 'thought', text: 'Hm' },
  call: { kind: 'tool', toolKind: 'other', status: 'completed', locations: [] },
  diff: { kind: 'tool', toolKind: 'edit', status: 'completed', locations: [], lines: { added: 1, removed: 0 } },
  failed: { kind: 'tool', toolKind: 'other', status: 'failed', locations: [] },
  open: { kind: 'tool', toolKind: 'other', status: 'in_progress', locations: [] },
};

/** Entries are named by words, and a summary as "end" with the id of its turn's first entry. A star marks an open call. */
function shown(words, { firstId = 1, unfolded = [], keptOpen = [], ...folding } = {}) {
  const names = words.split(' ');
  const entries = names.map((name, index) => ({
    ...(ENTRIES[name] ?? { kind: 'turn', first: Number(name.slice(3)), ms: 1000 }),
    id: firstId + index,
  }));
  const sets = { unfolded: new Set(unfolded), keptOpen: new Set(keptOpen), openSubagents: new Set() };
  return buildRows(entries, { ...sets, ...folding }, [])
    .map(({ kind, key, newest }) => (kind === 'work' ? 'Worked' : names[key - firstId] + (newest ? '*' : '')))
    .join(' ');
}

test.each([
  ['a finished turn', 'prompt think say call say call say end1', {}, 'prompt Worked say end1'],
  ['a running turn', 'prompt say call', { isRunning: true }, 'prompt say call'],
  ['a turn without calls', 'prompt think say end1', {}, 'prompt think say end1'],
  ['a turn that ends with a call', 'prompt say call say call end1', {}, 'prompt Worked say end1'],
  [
    'what is meant for the reader',
    'prompt call essay failed answer steered open call say end1',
    {},
    'prompt Worked essay failed answer steered open say end1',
  ],
  ['the newest diff', 'prompt diff end1 prompt diff diff end4', {}, 'prompt Worked end1 prompt Worked diff* end4'],
  ['a diff that was being read', 'prompt diff diff end1', { keptOpen: [2] }, 'prompt diff* diff* end1'],
  ['a window that is not at the end', 'prompt diff end1', { hasNewer: true }, 'prompt Worked end1'],
  ['an unfolded turn', 'prompt say call say end1', { unfolded: [3] }, 'prompt Worked say call say end1'],
  [
    'turns stored without a summary',
    'prompt call say prompt call',
    { isRunning: true },
    'prompt Worked say prompt call',
  ],
  ['a turn whose start is not loaded', 'call call say end7', { firstId: 50 }, 'Worked say end7'],
  ['a late chunk', 'prompt call say end1 say', {}, 'prompt Worked say end1 say'],
  [
    'a turn that began before the last one was closed',
    'prompt call own call end1 call',
    { isRunning: true },
    'prompt Worked end1 own call call',
  ],
  ['a very long turn', 'call call say end1', { firstId: MAX_FOLDED_ENTRIES }, 'call call say end1'],
])('%s', (_, entries, folding, rows) => {
  expect(shown(entries, folding)).toBe(rows);
});
