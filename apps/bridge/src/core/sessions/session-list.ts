import { EventEmitter } from 'node:events';
import {
  isQueueStuck,
  needsSignIn,
  type SessionListChange,
  type SessionPage,
  type SessionState,
  type SessionSummary,
  statusOf,
  stillRunning,
} from '@flybridge/protocol';
import { needOf } from './need.ts';

/** About 100 kB, and more than a sidebar shows without scrolling. */
const PAGE_SESSIONS = 200;

interface Item {
  summary: SessionSummary;
  agentSessionId: string | null;
  /** Higher for a later change. */
  revision: number;
}

/** What is known of every session without opening it. */
export class SessionList extends EventEmitter<{ change: [SessionListChange] }> {
  /** In the order of their revisions. */
  readonly #items = new Map<string, Item>();
  #revision = 0;

  /** The most recently active first. */
  all(): SessionSummary[] {
    return [...this.#items.values()].map(({ summary }) => summary).sort((a, b) => b.updatedAt - a.updatedAt);
  }

  /** The most recently changed first. A session that changes while the pages are read is announced instead. */
  page(cursor = Number.POSITIVE_INFINITY): SessionPage {
    const earlier = [...this.#items.values()].filter(({ revision }) => revision < cursor);
    const items = earlier.slice(-PAGE_SESSIONS);
    return {
      sessions: items.map(({ summary }) => summary).reverse(),
      cursor: items.length < earlier.length ? (items[0]?.revision ?? null) : null,
    };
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

  put(state: SessionState): void {
    const { id, agentSessionId } = state;
    const summary = summaryOf(state);
    const known = this.#items.get(id);
    if (known && JSON.stringify(known.summary) === JSON.stringify(summary)) {
      known.agentSessionId = agentSessionId;
      return;
    }
    this.#items.delete(id);
    this.#items.set(id, { summary, agentSessionId, revision: ++this.#revision });
    this.emit('change', { put: [summary], removed: [] });
  }

  remove(id: string): void {
    if (this.#items.delete(id)) this.emit('change', { put: [], removed: [id] });
  }
}

function summaryOf(state: SessionState): SessionSummary {
  const { id, agentId, agentName, folder, scratch, worktree, title, updatedAt, archived, pinned, unread } = state;
  const { files, added, removed } = state.changes;
  return {
    id,
    agentId,
    agentName,
    folder,
    scratch,
    worktree,
    title,
    updatedAt,
    archived,
    pinned,
    unread,
    status: statusOf(state),
    need: needOf(state),
    branch: worktree?.branch ?? state.branch,
    pullRequest: state.pullRequest,
    changes: { files, added, removed },
    queued: state.queue.length,
    queueStuck: isQueueStuck(state),
    waitsFor: state.waitsFor,
    needsSignIn: needsSignIn(state),
    gaveUp: Boolean(state.task?.end?.limit),
    background: stillRunning(state.background).length,
  };
}
