import { type Entry, isBusy } from '@flybridge/protocol';
import type { SessionContext } from './context.ts';
import type { Session } from './session.ts';
import { newUsageRecord } from './turn/record-usage.ts';
import { Turn } from './turn/turn.ts';

/** Brings a stored session into line with the fact that no agent of its runs, however the last bridge ended. */
export async function recover(session: Session, { store, gate }: SessionContext): Promise<void> {
  const { journal, transcript, queue, review, tasks } = session;
  const { id, phase, questions, running, check, background, wakeAt } = journal.state;
  const [openEntries, queuedTexts] = await Promise.all([store.openEntries(id), store.queuedTexts(id)]);
  // It may have echoed a key or a code.
  if (phase.name === 'signing-in' && phase.terminalId) await store.deleteOutput(id, phase.terminalId);
  if (journal.state.gitCommand) await store.deleteOutput(id, journal.state.gitCommand.terminalId);
  const wasSteering = queue.steering().length > 0;
  queue.restore(queuedTexts);
  if (phase.name === 'working') await review.recover();

  // Nothing is awaited from here on, so that all of it is in one commit.
  for (const open of openEntries) journal.change({ op: 'put', entry: unfinished(open) });
  if (questions.length > 0 || running.length > 0) journal.patch({ questions: [], running: [] });
  if (background.length > 0 || wakeAt !== null) journal.patch({ background: [], wakeAt: null });
  if (wasSteering)
    transcript.notice({
      severity: 'warning',
      title: 'The agent may already have read a message that is back in the queue.',
    });
  if (journal.state.gitCommand) journal.patch({ gitCommand: null });
  if (check?.exit === null) journal.patch({ check: null });
  // Only a restart goes on with what waited. After any other end of the bridge, it is for the user to say.
  if (journal.state.waitsFor && !gate.isPaused) queue.hold();
  if (journal.state.waitsFor) session.sendQueued();
  tasks.cutOff();
  if (phase.name === 'failed' || phase.name === 'stopped') return;
  if (isBusy(journal.state)) {
    queue.hold();
    journal.patch({ unread: { at: Date.now(), finished: false } });
  }
  if (phase.name === 'working') {
    const turn = new Turn({ begunBy: 'agent', transcript, patch: (state) => journal.patch(state), abandonWork() {} });
    turn.end({ kind: 'interrupted', by: 'shutdown' });
    journal.keepUsage(newUsageRecord(journal.state, phase.since));
  }
  journal.patch({ phase: { name: 'stopped' } });
}

/** An entry for work that was open when its agent went. */
export function unfinished(open: Entry): Entry {
  return { ...open, status: 'unfinished', ...(open.kind === 'tool' && { revision: open.revision + 1 }) } as Entry;
}
