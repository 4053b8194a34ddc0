import { EventEmitter } from 'node:events';
import { isQueueStuck, needsSignIn, type SessionState, type SessionSummary, statusOf } from '@flybridge/protocol';

/** What is known of every session without opening it. */
export class SessionList extends EventEmitter<{ change: []; removed: [id: string] }> {
  readonly #items = new Map<string, { summary: SessionSummary; agentSessionId: string | null }>();

  /** The most recently active first. */
  all(): SessionSummary[] {
    return [...this.#items.values()].map(({ summary }) => summary).sort((a, b) => b.updatedAt - a.updatedAt);
  }

  get(id: string): SessionSummary | undefined {
    return this.#items.get(id)?.summary;
  }

  /** Our id for the session that an agent knows by this one. */
  idAt(agentId: string, agentSessionId: string): string | null {
    const found = [...this.#items.values()].find(
      (item) => item.agentSessionId === agentSessionId && item.summary.agentId === agentId,
    );
    return found?.summary.id ?? null;
  }

  put(state: Omit<SessionState, 'options' | 'commands'>): void {
    const { id, agentId, agentName, folder, scratch, worktree, title, updatedAt, archived, unread, agentSessionId } =
      state;
    const standing = {
      status: statusOf(state),
      queued: state.queue.length,
      queueStuck: isQueueStuck(state),
      needsSignIn: needsSignIn(state),
    };
    const summary = {
      id,
      agentId,
      agentName,
      folder,
      scratch,
      worktree,
      title,
      updatedAt,
      archived,
      unread,
      ...standing,
    };
    const changed = JSON.stringify(summary) !== JSON.stringify(this.get(id));
    this.#items.set(id, { summary, agentSessionId });
    if (changed) this.emit('change');
  }

  remove(id: string): void {
    if (!this.#items.delete(id)) return;
    this.emit('removed', id);
    this.emit('change');
  }
}
