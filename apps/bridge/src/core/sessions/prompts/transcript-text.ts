import type { Entry, EntryId } from '@flybridge/protocol';
import type { Store } from '../../../store/store.ts';

/** About 25,000 tokens, which leaves any model room to work. The newest part of the conversation is kept. */
const MAX_TRANSCRIPT_CHARACTERS = 100_000;

/** The conversation before an entry, as Markdown for an agent that does not remember it. */
export async function transcriptBefore(store: Store, sessionId: string, id: EntryId): Promise<string> {
  let text = '';
  let more = true;
  for (let before = id; more && text.length < MAX_TRANSCRIPT_CHARACTERS; ) {
    const { entries = [], hasOlder = false } = (await store.view(sessionId, { at: 'before', id: before })) ?? {};
    text = entries.map(describe).join('') + text;
    [before, more] = [entries[0]?.id ?? 0, hasOlder];
  }
  const cut = more || text.length > MAX_TRANSCRIPT_CHARACTERS ? ' Its start is left out.' : '';
  const body = text.slice(-MAX_TRANSCRIPT_CHARACTERS).trim();
  return `<transcript>\nThis is the conversation so far, which you do not remember.${cut}\n\n${body}\n</transcript>\n\n`;
}

function describe(entry: Entry): string {
  if (entry.parent !== undefined) return '';
  if (entry.kind === 'tool') return `\n\n(Tool call, ${entry.status.replace('_', ' ')}: ${entry.title})`;
  if (entry.kind !== 'message' || entry.role === 'thought') return '';
  const heading = entry.partOf ? '' : `\n\n## ${entry.role === 'user' ? 'User' : 'Agent'}\n\n`;
  return heading + entry.text + (entry.attachments ?? []).map(({ name }) => `\n(Attached: ${name})`).join('');
}
