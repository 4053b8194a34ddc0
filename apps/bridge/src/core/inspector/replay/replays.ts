import { createHash } from 'node:crypto';
import { newSessionState, REPLAY_ID_PREFIX, Refusal, type ReplaySummary } from '@flybridge/protocol';
import { Serial } from '../../../platform/serial.ts';
import type { Store } from '../../../store/store.ts';
import { Journal } from '../../journal/journal.ts';
import type { WireLogs } from '../wire-logs.ts';
import type { Recording } from './recording.ts';
import { Replay } from './replay.ts';

/** Each keeps its trace in memory. One more closes the oldest. */
const MAX_REPLAYS = 8;

const ID_DIGITS = 20;

/** The open replays. They use the store as sessions do, but none outlasts the bridge. */
export class Replays {
  readonly #store: Store;
  readonly #wireLogs: WireLogs;
  /** The oldest is first. */
  readonly #open = new Map<string, Replay>();
  readonly #serial = new Serial();

  constructor(store: Store, wireLogs: WireLogs) {
    this.#store = store;
    this.#wireLogs = wireLogs;
  }

  list(): ReplaySummary[] {
    return [...this.#open].map(([id, { name }]) => ({ id, name })).reverse();
  }

  get(id: string): Replay {
    const replay = this.#open.get(id);
    if (!replay) throw new Refusal('not-found', 'This replay is no longer open.');
    return replay;
  }

  /** Returns the replay's id. The same recording always has the same one, so its link works again after a restart. */
  open(recording: Recording): Promise<string> {
    const hash = createHash('sha256').update(recording.name);
    for (const { time, from, text } of recording.lines) hash.update(`${time} ${from} ${text}\n`);
    const id = REPLAY_ID_PREFIX + hash.digest('hex').slice(0, ID_DIGITS);
    return this.#serial.run(async () => {
      await (this.#open.get(id)?.restart() ?? this.#create(id, recording));
      return id;
    });
  }

  close(id: string): Promise<void> {
    return this.#serial.run(() => this.#erase(id));
  }

  /** For a shutdown. Pages are not told, since a bridge that is started the same way has the replay again. */
  closeAll(): Promise<unknown> {
    return this.#serial.run(() => Promise.allSettled([...this.#open].map(([id, replay]) => this.#discard(id, replay))));
  }

  async #create(id: string, recording: Recording): Promise<void> {
    const store = this.#store;
    const [oldest = ''] = this.#open.keys();
    if (this.#open.size >= MAX_REPLAYS) await this.#erase(oldest);
    const state = {
      ...newSessionState({ id, agentId: '', agentName: 'Agent', folder: '.', updatedAt: Date.now() }),
      draft: false,
      title: recording.name,
      renamed: true,
    };
    await store.createSession(state);
    // The numbers start from the clock, so that what a page has of an earlier replay with this id is no part of this one.
    const journal = new Journal(store, { state, seq: Date.now() * 1_000, lastEntryId: 0 });
    this.#open.set(id, new Replay({ recording, journal, store, wireLog: this.#wireLogs.of(id) }));
    await journal.stored();
  }

  async #erase(id: string): Promise<void> {
    const replay = this.#open.get(id);
    if (!replay) return;
    this.#open.delete(id);
    replay.journal.emit('deleted');
    await this.#discard(id, replay);
  }

  async #discard(id: string, replay: Replay): Promise<void> {
    await replay.close();
    this.#wireLogs.forget(id);
    await this.#store.dropSession(id);
  }
}
