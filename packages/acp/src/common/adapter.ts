import type { ContentBlock, NewSessionRequest } from '@agentclientprotocol/sdk';
import type { Attachment, Elicitation, EntryId, ForkPoint, PermissionOption } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { logInUpdate } from '../extensions/background-logs.ts';
import { Steering } from '../extensions/steering.ts';
import { WakeUps } from '../extensions/wake-ups.ts';
import { dropOldest } from '../model/drop-oldest.ts';
import type { TerminalSink } from '../model/sink.ts';
import type { Transcript } from '../model/transcript.ts';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onNotification } from '../rpc/match.ts';
import type { ClientMethods } from '../v1/client-methods.ts';
import { type Content, keepContent } from './content.ts';
import { Cursors, type ForkListener } from './cursors.ts';
import type { ElicitationReply } from './elicitation.ts';
import { NOTE_UPDATES } from './note-updates.ts';
import type { Options } from './options.ts';
import type { PermissionRequest } from './permission.ts';
import { asSaid, type Replay } from './replay.ts';
import { STATE_UPDATES } from './state-updates.ts';
import { readSubagentUpdate } from './subagent-update.ts';

/** What a session is opened with. It has v1's form, which can say all that v2's can. */
export type SessionSetup = NewSessionRequest;

/** What the client does for a session. `source` is the agent's id for the session, or for a child of it. */
export interface SessionHost {
  transcript: Transcript;
  terminals: TerminalSink;
  /** Resolves with undefined if the request is cancelled. */
  askPermission(source: string, request: PermissionRequest, signal: AbortSignal): Promise<PermissionOption | undefined>;
  /** For questions that come as a permission request. Without it, they are shown as one. */
  askForm?(source: string, form: Elicitation, signal: AbortSignal): Promise<ElicitationReply>;
  /** Files and commands, which only a v1 agent may ask for. */
  methodsFor(source: string): ClientMethods;
  /** `takeOwnWork` has something. */
  onOwnWork(): void;
}

/** A turn that the agent has begun without a prompt. */
export interface OwnWork {
  /** The marker that stands in place of a prompt. */
  entryId: EntryId;
  since: number;
  /** Settles as `prompt` does. */
  ended(): Promise<string | undefined>;
}

/** A call whose work the agent lists as going on in the background. */
export interface ReportedWork {
  entryId: EntryId;
  /** Absent if the agent does not offer it. */
  end: (() => Promise<unknown>) | undefined;
}

/** Far more than run at once. */
const REMEMBERED_LOGS = 200;

export type UpdateReaders = Record<string, (update: unknown, source: string) => void>;

const notification = z.object({
  update: z.custom<{ sessionUpdate: string }>((value) => typeof Object(value).sessionUpdate === 'string'),
});

/** One session in one version of ACP: it sends the turns, and writes the updates into a transcript. */
export abstract class Adapter {
  abstract readonly options: Options;
  readonly steering: Steering;
  readonly wakeUps = new WakeUps((wakeAt) => this.host.transcript.patch({ wakeAt }));
  /** The files to which the agent writes the output of background commands, by their calls. */
  readonly logs = new Map<EntryId, string>();
  protected readonly connection: AgentConnection;
  protected readonly host: SessionHost;
  protected readonly cursors = new Cursors();
  /** Set while the agent may replay its history. */
  protected replay: Replay | undefined;
  /** This version's own updates that add to the history, and so are subject to `replay`. */
  protected abstract readonly entryUpdates: UpdateReaders;
  /** And those that change the session's state. */
  protected abstract readonly stateUpdates: UpdateReaders;
  /** Every session that has been announced or has spoken, with the folder that it was said to work in. */
  readonly #sessions = new Map<string, { parent?: string; cwd?: string }>();
  #ownWork: OwnWork | undefined;

  constructor(connection: AgentConnection, host: SessionHost) {
    this.connection = connection;
    this.host = host;
    this.steering = new Steering(connection);
  }

  /** Whether `cancel` has anything to stop. */
  abstract get isWorking(): boolean;

  /** Whether the agent says that something of its own goes on between turns. */
  get hasBackgroundWork(): boolean {
    return false;
  }

  reportedWork(): ReportedWork[] {
    return [];
  }

  /** Gives the agent its context back. */
  abstract restore(sessionId: string, setup: SessionSetup, replay: Replay): Promise<void>;

  /** Resolves with the stop reason when the turn has ended. Throws a ProtocolError if it has failed. */
  abstract prompt(sessionId: string, prompt: ContentBlock[], onCursor: ForkListener): Promise<string | undefined>;

  protected abstract paramsFor(setup: SessionSetup): object;

  /** Takes what the reply that opens a session says about it. */
  protected abstract takeOpening(reply: unknown): void;

  protected abstract requestHandler(source: string): Handler;

  /** Creates the session, and returns the agent's id for it. */
  create(setup: SessionSetup, fork?: ForkPoint): Promise<string> {
    const from = fork && { sessionId: fork.agentSessionId, cursorId: fork.cursorId };
    // A fork may or may not start with the cost of its origin.
    this.host.transcript.usage.open(fork ? 'unknown' : 'zero');
    return this.connection.newSession({ ...this.paramsFor(setup), ...from }, (sessionId, reply) => {
      // Updates that were held come after this. An agent sends one only for a change since it made its reply.
      this.takeOpening(reply);
      return this.#handlerFor(sessionId);
    });
  }

  get hasOwnWork(): boolean {
    return this.#ownWork !== undefined;
  }

  /** Each is handed out once. */
  takeOwnWork(): OwnWork | undefined {
    const work = this.#ownWork;
    this.#ownWork = undefined;
    return work;
  }

  /** Asks the session, or a child of it, to end its turn. */
  cancel(source: string): void {
    this.connection.notify('session/cancel', { sessionId: source });
  }

  /** Tells whether it knows this kind of update. Throws on a known one that is malformed. */
  update(source: string, update: { sessionUpdate: string }): boolean {
    const kind = update.sessionUpdate;
    const { transcript } = this.host;
    if (this.replay === undefined) this.#observe(source, update);
    if (Object.hasOwn(this.stateUpdates, kind)) {
      this.stateUpdates[kind]?.(update, source);
    } else if (Object.hasOwn(STATE_UPDATES, kind)) {
      // A child's title, usage and options are not the session's.
      if (kind === 'notice' || !this.isChild(source)) STATE_UPDATES[kind]?.(update, transcript, this.options);
    } else if (Object.hasOwn(NOTE_UPDATES, kind)) {
      this.#write(update, (taken) => NOTE_UPDATES[kind]?.(taken, transcript, source));
    } else if (Object.hasOwn(this.entryUpdates, kind)) {
      this.#write(update, (taken) => this.entryUpdates[kind]?.(taken, source));
    } else if (kind === 'subagent_update') {
      this.#write(update, (taken) => this.#subagent(source, taken));
    } else if (kind === 'cursor_update') {
      if (!this.isChild(source)) this.#write(update, (taken) => this.cursors.update(taken));
    } else {
      return false;
    }
    return true;
  }

  /** The folder in which a child session works, if it is not the session's own. */
  folderOf(source: string): string | undefined {
    const { cwd, parent } = this.#sessions.get(source) ?? {};
    return cwd ?? (parent === undefined ? undefined : this.folderOf(parent));
  }

  /** A turn that came and went while nobody followed becomes part of this one. */
  protected announceOwnWork(work: OwnWork): void {
    this.#ownWork = { ...work, since: this.#ownWork?.since ?? work.since };
    this.wakeUps.woke();
    this.host.onOwnWork();
  }

  /** Has the messages of a session that is being restored routed here. */
  protected beginRestoring(sessionId: string, replay: Replay): void {
    const { usage, state } = this.host.transcript;
    usage.open(state.usage?.cost ?? 'unknown');
    this.attach(sessionId);
    this.replay = replay;
  }

  /** Has a session's messages routed here. */
  protected attach(source: string): void {
    this.connection.attachSession(source, this.#handlerFor(source));
  }

  protected isChild(source: string): boolean {
    return this.host.transcript.subagents.has(source);
  }

  protected readonly keep = (block: Content): string | Attachment =>
    keepContent(block, (bytes) => this.host.transcript.keepBlob(bytes));

  protected readonly titleOf = (source: string): string =>
    this.host.transcript.subagents.titleOf(source) ?? 'The main agent';

  /** Notes what an update says beside its content. */
  #observe(source: string, update: { sessionUpdate: string; messageId?: unknown; toolCallId?: unknown }): void {
    const { sessionUpdate: kind, messageId, toolCallId } = update;
    const { transcript } = this.host;
    const isCall = typeof toolCallId === 'string';
    const log = isCall && logInUpdate(update);
    if (log) this.logs.set(transcript.callFor(source, log.toolCallId, false), log.path);
    dropOldest(this.logs, REMEMBERED_LOGS);
    if (this.isChild(source)) return;
    if (isCall) this.wakeUps.take(update);
    if (isCall && !transcript.knowsCall(source, toolCallId)) this.cursors.takeOutput(toolCallId);
    else if (kind.startsWith('agent_')) this.cursors.takeOutput(typeof messageId === 'string' ? messageId : '');
  }

  #write(update: { sessionUpdate: string }, read: (update: unknown) => void): void {
    const { replay } = this;
    if (replay === undefined) read(update);
    if (replay === undefined || replay === 'drop') return;
    const said = asSaid(update);
    if (!said) return;
    const write = (): void => this.host.transcript.calls.untimed(() => read(said));
    if (replay === 'keep') write();
    else replay.add(said, write);
  }

  #handlerFor(source: string): Handler {
    return firstOf(
      onNotification('session/update', notification, ({ update }) => this.update(source, update)),
      this.requestHandler(source),
    );
  }

  #subagent(source: string, update: unknown): void {
    const { sessionId, cwd, patch } = readSubagentUpdate(update);
    if (!this.#sessions.has(source)) this.#sessions.set(source, {});
    const known = this.#sessions.get(sessionId);
    if (known && known.parent === undefined) throw new Error("A session can't be its own subagent");
    this.host.transcript.subagents.update(source, sessionId, patch);
    this.#sessions.set(sessionId, {
      parent: known?.parent ?? source,
      cwd: cwd === undefined ? known?.cwd : (cwd ?? undefined),
    });
    if (!known) this.attach(sessionId);
  }
}
