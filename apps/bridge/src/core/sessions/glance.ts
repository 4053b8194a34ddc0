import type { Entry, Glance, SessionState } from '@flybridge/protocol';
import type { Store } from '../../store/store.ts';

const SHOWN_LINES = 4;
/** Thoughts and markers are left out, so more entries are read than shown. */
const READ_ENTRIES = 12;
/** More than a line of a card shows. */
const LINE_CHARACTERS = 200;

export async function glanceAt(store: Store, state: SessionState): Promise<Glance> {
  const lines = (await store.lastEntries(state.id, READ_ENTRIES)).flatMap(lineOf);
  const prompt = lines.findLastIndex(({ kind }) => kind === 'user');
  return {
    session: { ...state, options: [], commands: [] },
    lines: lines.slice(Math.max(prompt, 0)).slice(-SHOWN_LINES),
  };
}

function lineOf(entry: Entry): Glance['lines'] {
  const entryId = entry.id;
  if (entry.kind === 'tool') return [{ entryId, kind: 'tool', text: entry.title.slice(0, LINE_CHARACTERS) }];
  if (entry.kind !== 'message' || entry.role === 'thought') return [];
  if (entry.role === 'user' && entry.parent !== undefined) return [];
  const text = entry.text.replace(/\s+/g, ' ').trim();
  if (!text) return [];
  if (entry.role === 'user') return [{ entryId, kind: 'user', text: text.slice(0, LINE_CHARACTERS) }];
  // What the agent has said last is the news.
  const sentence = text.split(/(?<=[.!?]) |(?<=[。！？])(?=.)/).at(-1) ?? '';
  return [{ entryId, kind: 'agent', text: sentence.slice(0, LINE_CHARACTERS) }];
}
