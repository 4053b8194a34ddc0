import type { Store } from '../store/store.ts';
import type { Conversation } from './agent-client.ts';
import { MARKERS } from './markers.ts';

/** Brings a stored session into line with the fact that no agent of its runs, however the last bridge ended. */
export async function recover({ journal, transcript }: Conversation, store: Store): Promise<void> {
  const { id, phase, heldPrompt, questions } = journal.state;
  for (const call of await store.openCalls(id)) {
    if (call.kind !== 'tool') continue;
    journal.change({ op: 'put', entry: { ...call, status: 'unfinished', revision: call.revision + 1 } });
  }
  if (questions.length > 0) journal.patch({ questions: [] });
  if (phase.name === 'failed' || phase.name === 'stopped') return;
  if (heldPrompt !== null) transcript.marker(MARKERS.notSent);
  else if (phase.name === 'working') transcript.marker(MARKERS.interrupted);
  journal.patch({ phase: { name: 'stopped' }, heldPrompt: null });
}
