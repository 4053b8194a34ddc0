import { stripVTControlCharacters } from 'node:util';
import { type Adapter, exitInLog, logInCall } from '@flybridge/acp';
import { type BackgroundWork, type EntryId, Refusal, stillRunning, type WholeToolEntry } from '@flybridge/protocol';
import { readTail } from '../../../platform/files/file-tail.ts';
import { newId } from '../../../platform/ids.ts';
import { log } from '../../../platform/log.ts';
import { Serial } from '../../../platform/serial.ts';
import type { AgentJobs } from '../../terminals/agent-jobs.ts';
import type { Conversation } from '../agent-client.ts';
import { isStopping } from '../turn/turn-state.ts';
import { type DetectedWork, gatherWork, workKey } from './gather.ts';

/** Soon enough to see an end as it happens. Processes are listed only while the agent may have a job. */
const POLL_MS = 1_000;
/** The list is part of the session's state. Work beyond these is listed as earlier work ends. */
const MAX_RUNNING = 50;
const MAX_ENDED = 3;
/** A few screens. */
const LOG_BYTES = 16 * 1024;

export interface BackgroundOptions {
  conversation: Conversation;
  adapter: Adapter;
  jobs: AgentJobs;
  /** Takes the config's keys out of a command line. */
  mask(text: string): string;
  cancelChild(sessionId: string): void;
  /** Aborts when the agent has gone. */
  signal: AbortSignal;
}

interface Listed {
  work: BackgroundWork;
  detected: DetectedWork;
}

/** What one agent has left running. It keeps the session's list of that, and has its changes on disk followed. */
export class Background {
  readonly #options: BackgroundOptions;
  readonly #refreshes = new Serial();
  readonly #listed = new Map<string, Listed>();
  #ended: BackgroundWork[] = [];

  constructor(options: BackgroundOptions) {
    const { conversation, jobs, signal } = options;
    this.#options = options;
    conversation.transcript.calls.watchAll((call) => {
      jobs.takeCall(call);
      this.#takeCall(call);
    }, signal);
    const timer = setInterval(() => void this.refresh(), POLL_MS).unref();
    signal.addEventListener('abort', () => {
      clearInterval(timer);
      this.#listed.clear();
      this.#ended = [];
      this.#publish();
    });
  }

  get isEmpty(): boolean {
    return this.#listed.size === 0;
  }

  /** Whether a call or a subagent is listed, or is part of a subagent that is. */
  includes(entryId: EntryId): boolean {
    const { calls, subagents } = this.#options.conversation.transcript;
    const delegatedAt = subagents.beginningOf(calls.peek(entryId)?.parent ?? entryId);
    return this.#listed.has(delegatedAt === undefined ? workKey('command', entryId) : workKey('subagent', delegatedAt));
  }

  /** Brings the list up to date. `atTurnEnd` says that the agent waits for nothing any more. */
  refresh({ atTurnEnd = false } = {}): Promise<void> {
    const { conversation, jobs, signal } = this.#options;
    return this.#refreshes
      .run(async () => {
        const running = atTurnEnd || jobs.mayHaveJobs ? await jobs.scan() : [];
        const { phase } = conversation.journal.state;
        // A command that is being stopped may outlast its call.
        if (signal.aborted || (isStopping(phase) && !atTurnEnd)) return;
        const isInTurn = !atTurnEnd && phase.name === 'working';
        const isListed = (key: string): boolean => this.#listed.has(key);
        await this.#take(gatherWork({ ...this.#options, running, isInTurn, isListed }));
      })
      .catch((error: unknown) => log.error("Can't list an agent's background work", error));
  }

  /** Clears finished work from the list. */
  forgetEnded(): void {
    this.#ended = [];
    this.#publish();
  }

  /** Work that has ended meanwhile is no error. */
  async end(workId: string): Promise<void> {
    const listed = this.#find(workId);
    if (!listed) return;
    const { conversation, jobs } = this.#options;
    const { entryId, kind, canEnd } = listed.work;
    if (!canEnd) throw new Refusal('conflict', 'The agent offers no way to end this. Closing the agent ends it.');
    listed.work = { ...listed.work, ending: true };
    this.#publish();
    if (kind === 'command' && entryId !== undefined && conversation.transcript.calls.isOpen(entryId))
      conversation.transcript.calls.stop(entryId);
    const { endAtAgent, jobs: own } = listed.detected;
    // The agent is asked so that it knows. Its processes are ended whatever it answers.
    const asked = endAtAgent?.();
    if (own.length === 0) {
      await asked?.catch((error: Error) => {
        listed.work = { ...listed.work, ending: undefined };
        this.#publish();
        throw new Refusal('conflict', `The agent could not end it: ${error.message}`);
      });
    } else {
      asked?.catch(() => {});
      await jobs.end(own);
    }
    await this.refresh();
  }

  async readLog(workId: string): Promise<string> {
    const work = this.#find(workId)?.work ?? this.#ended.find(({ id }) => id === workId);
    const path = this.#logOf(work?.entryId);
    return path === undefined ? '' : stripVTControlCharacters(await readTail(path, LOG_BYTES));
  }

  #find(workId: string): Listed | undefined {
    return [...this.#listed.values()].find(({ work }) => work.id === workId);
  }

  #logOf(entryId: EntryId | undefined): string | undefined {
    return entryId === undefined ? undefined : this.#options.adapter.logs.get(entryId);
  }

  async #take(all: DetectedWork[]): Promise<void> {
    const gone = [...this.#listed].filter(([key]) => !all.some((detected) => detected.key === key));
    const ends = await Promise.all(gone.map(([, { work }]) => this.#endOf(work)));
    if (this.#options.signal.aborted) return;
    for (const [key] of gone) this.#listed.delete(key);
    this.#ended = [...this.#ended, ...ends.flat()].slice(-MAX_ENDED);
    for (const detected of all) {
      const earlier = this.#listed.get(detected.key)?.work;
      if (!earlier && this.#listed.size >= MAX_RUNNING) continue;
      const canEnd = detected.jobs.length > 0 || detected.endAtAgent !== undefined;
      const hasLog = this.#logOf(detected.work.entryId) !== undefined;
      const work = { id: newId(), ...detected.work, ...earlier, entryId: detected.work.entryId, canEnd, hasLog };
      this.#listed.set(detected.key, { work, detected });
    }
    this.#publish();
  }

  /** What stays to be shown of work that has gone. Nothing does if the user ended it, or if it has no name of its own. */
  async #endOf(work: BackgroundWork): Promise<BackgroundWork[]> {
    const { calls } = this.#options.conversation.transcript;
    const { entryId, kind, ending } = work;
    if (kind !== 'command' || entryId === undefined) return [];
    // Not every agent reports the end of a command that it has stopped waiting for.
    if (ending && calls.isOpen(entryId)) calls.patch(entryId, { status: 'unfinished' });
    if (ending) return [];
    const logged = this.#logOf(entryId) === undefined ? undefined : exitInLog(await this.readLog(work.id));
    if (logged) calls.patch(entryId, { exit: logged });
    const call = calls.peek(entryId);
    // A call that ended while its work went on has the status of the shell that started it.
    const isOwn = call?.endedAt !== undefined && call.endedAt > Date.now() - 2 * POLL_MS;
    return [{ ...work, ended: { at: Date.now(), exit: logged ?? (isOwn ? call.exit : undefined) } }];
  }

  #takeCall(call: WholeToolEntry): void {
    const path = call.toolKind === 'execute' ? logInCall(call) : undefined;
    if (path) this.#options.adapter.logs.set(call.id, path);
    const { id, exit } = call;
    const late = this.#ended.find(({ entryId, ended }) => entryId === id && !ended?.exit);
    if (!late?.ended || typeof exit?.exitCode !== 'number') return;
    this.#ended = this.#ended.with(this.#ended.indexOf(late), { ...late, ended: { ...late.ended, exit } });
    this.#publish();
  }

  #publish(): void {
    const { journal, review } = this.#options.conversation;
    const background = [...[...this.#listed.values()].map(({ work }) => work), ...this.#ended];
    if (JSON.stringify(background) === JSON.stringify(journal.state.background)) return;
    journal.patch({ background });
    review.followBackground(stillRunning(background).length > 0);
  }
}
