import type { Entry } from '@flybridge/protocol';
import type { Store } from '../store/store.ts';
import type { Conversation } from './agent-client.ts';
import { MARKERS } from './markers.ts';

/** Brings a stored session into line with the fact that no agent of its runs, however the last bridge ended. */
export async function recover({ journal, transcript }: Conversation, store: Store): Promise<void> {
  const { id, phase, questions, running } = journal.state;
  for (const open of await store.openEntries(id)) {
    const entry = {
      ...open,
      status: 'unfinished',
      ...(open.kind === 'tool' && { revision: open.revision + 1 }),
    } as Entry;
    journal.change({ op: 'put', entry });
  }
  if (questions.length > 0 || running.length > 0) journal.patch({ questions: [], running: [] });
  if (phase.name === 'failed' || phase.name === 'stopped') return;
  if (phase.name === 'working') transcript.marker(MARKERS.interrupted);
  if (phase.name === 'signing-in' && phase.terminalId) await store.dropOutput(id, phase.terminalId);
  journal.patch({ phase: { name: 'stopped' } });
}
