import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { AgentConnection, apiFor, ConnectionError, Transcript } from '@flybridge/acp';
import { newSandbox, type Sandbox, type StartOptions } from '@flybridge/driver/vitest';
import {
  applyBatch,
  type Entry,
  newSessionState,
  type SessionStatus,
  type SessionView,
  statusOf,
} from '@flybridge/protocol';
import { CHANGE_METHODS, Dispatcher, PERMISSION_METHODS } from '@flybridge/protocol/methods';
import { expect, onTestFinished, vi } from 'vitest';
import { newId } from '../../platform/ids.ts';
import { log } from '../../platform/log.ts';
import { Audit } from '../../store/audit-log.ts';
import { Database } from '../../store/database.ts';
import type { Store } from '../../store/store.ts';
import type { AgentProcess } from '../agents/agent-process.ts';
import { exceptionsFor } from '../agents/exceptions.ts';
import { requestFailed } from '../agents/failures.ts';
import { Checkpoints } from '../changes/checkpoints/checkpoints.ts';
import { changeMethods } from '../changes/methods.ts';
import { Reviews } from '../changes/review/reviews.ts';
import type { WorktreeContext } from '../changes/worktrees/context.ts';
import type { WorktreeSession } from '../changes/worktrees/worktree-session.ts';
import type { Caller, SessionAccess } from '../journal/handlers.ts';
import { Journal } from '../journal/journal.ts';
import { permissionMethods } from '../permissions/methods.ts';
import { Questions } from '../permissions/questions.ts';
import { Rules } from '../permissions/rules.ts';
import { AgentClient, type Conversation } from './agent-client.ts';
import { SessionList } from './session-list.ts';
import { checkpoints } from './turn/hooks.ts';
import { Turn } from './turn/turn.ts';
import { outcomeOf } from './turn/turn-state.ts';

interface TestSessionOptions extends Pick<StartOptions, 'scenario'> {
  /** Take checkpoints, so that there are changes to review. That runs git. */
  reviewed?: boolean;
}

/** For unit tests: a `TestSession` that is closed, and checked, when the running test ends. */
export async function testSession(
  options: TestSessionOptions,
  sandbox = newSandbox(),
): Promise<{ session: TestSession; sandbox: Sandbox }> {
  vi.stubEnv('HOME', sandbox.home);
  const errors = vi.spyOn(log, 'error');
  const session = new TestSession(sandbox, options);
  onTestFinished(async () => {
    await session.close();
    expect(errors.mock.calls).toEqual([]);
  });
  await session.open();
  return { session, sandbox };
}

/**
 * A session's adapter, rules, review and store, put together without a bridge or an agent process. It is driven like a
 * `SocketSession`. It has no queue, can't be stopped or restarted, and runs no terminal.
 */
class TestSession {
  readonly sessionId = newId();
  /** What a page has: the committed batches, applied by the reducer. */
  view: SessionView;
  readonly #conversation: Conversation;
  readonly #store: Store;
  readonly #reviews: Reviews;
  readonly #connection: AgentConnection;
  readonly #api: ReturnType<typeof apiFor>;
  readonly #client: AgentClient;
  readonly #dispatcher: Dispatcher<typeof CHANGE_METHODS & typeof PERMISSION_METHODS, Caller>;
  readonly #reviewed: boolean;
  #agentSessionId = '';

  constructor(sandbox: Sandbox, { scenario = {}, reviewed = false }: TestSessionOptions) {
    const { project: folder, dataDir, configFile } = sandbox;
    const state = newSessionState({ id: this.sessionId, agentId: 'agent', agentName: 'Agent', folder, updatedAt: 0 });
    mkdirSync(dataDir, { recursive: true });
    const database = new Database(join(dataDir, 'flybridge.db'));
    database.createSession(state);
    const store = storeOver(database);
    const [rules, audit] = [new Rules(store, [configFile, dataDir]), new Audit(store)];
    const journal = new Journal(store, { state, seq: 0, lastEntryId: 0 });
    const transcript = new Transcript(journal);
    const questions = new Questions(transcript, { rules, audit });
    rules.on('change', () => questions.applyRules());
    this.#store = store;
    this.#reviewed = reviewed;
    this.#reviews = new Reviews(new Checkpoints(join(dataDir, 'checkpoints'), dataDir));
    this.#conversation = { journal, transcript, questions, review: this.#reviews.open(journal, transcript) };

    this.view = { seq: 0, session: state, entries: [], hasOlder: false, hasNewer: false };
    journal.on('batch', ({ message }) => {
      this.view = applyBatch(this.view, JSON.parse(message).batch);
    });

    const connection = new AgentConnection({
      ...sandbox.agentOverStreams(scenario),
      handlers: [(message) => this.#client.connectionHandler(message)],
    });
    this.#connection = connection;
    this.#api = apiFor(Object(scenario.initialize).protocolVersion ?? 1, connection);
    this.#client = new AgentClient(this.#conversation, { connection } as AgentProcess, this.#api, () => {});

    const list = new SessionList();
    list.put(state);
    const sessions: SessionAccess<Conversation & WorktreeSession> = {
      list,
      folderOf: () => folder,
      command: async <T>(_: string, act: (session: Conversation & WorktreeSession) => T): Promise<Awaited<T>> => {
        const result = await act(this.#conversation as Conversation & WorktreeSession);
        await journal.stored();
        return result;
      },
    };
    const handlers = {
      ...changeMethods({} as WorktreeContext, sessions),
      ...permissionMethods({ sessions, rules, audit }),
    };
    this.#dispatcher = new Dispatcher({ ...CHANGE_METHODS, ...PERMISSION_METHODS }, handlers, () => {});
  }

  /** For the methods that name no session. */
  readonly client = {
    request: async (method: string, params: object): Promise<unknown> =>
      overTheWire(await this.#dispatcher.call(method, overTheWire(params), { id: newId(), actor: {} } as Caller)),
  };

  request(method: string, params: object): Promise<unknown> {
    return this.client.request(method, { sessionId: this.sessionId, ...params });
  }

  async open(): Promise<void> {
    this.#client.exceptions = exceptionsFor((await this.#api.initialize('0')).name);
    this.#agentSessionId = await this.#client.adapter.create({ cwd: this.view.session.folder, mcpServers: [] });
  }

  entries(kind: Entry['kind']): Entry[] {
    return this.view.entries.filter((entry) => entry.kind === kind);
  }

  /** The text of the messages and markers, and the titles of the tool calls. */
  get lines(): string[] {
    return this.view.entries
      .filter((entry) => entry.kind !== 'turn')
      .map((entry) => ('title' in entry ? entry.title : entry.kind === 'plan' ? 'plan' : entry.text));
  }

  async until(test: (view: SessionView) => unknown): Promise<SessionView> {
    while (!test(this.view)) await once(this.#conversation.journal, 'batch');
    return this.view;
  }

  untilStatus(...wanted: SessionStatus[]): Promise<SessionView> {
    return this.until(({ session }) => wanted.includes(statusOf(session)));
  }

  async prompt(text: string): Promise<void> {
    const { journal, transcript, questions, review } = this.#conversation;
    const entryId = transcript.prompt(text, []);
    const turn = new Turn({
      begunBy: 'prompt',
      transcript,
      patch: (state) => journal.patch(state),
      abandonWork() {
        questions.cancelAll();
        transcript.abandonOpen();
      },
      hooks: this.#reviewed ? [checkpoints(review, entryId)] : [],
    });
    void turn.run(
      () => {
        turn.sent();
        return this.#client.adapter.prompt(this.#agentSessionId, [{ type: 'text', text }], () => {}).then(outcomeOf);
      },
      (error) => {
        // No test expects a turn to fail, so this fails the test.
        if (!this.#connection.closed.aborted) log.error('The turn failed', error);
        return { kind: 'failed', failure: requestFailed('Agent', 'prompt', error) };
      },
    );
    await journal.stored();
  }

  /** Sends a prompt, and waits until its turn has ended or needs the user. */
  async turn(text: string): Promise<SessionView> {
    await this.prompt(text);
    return this.untilStatus('idle', 'waiting');
  }

  /** Answers the oldest question, once there is one, with the option of this name. */
  async answer(name: string): Promise<void> {
    const question = (await this.untilStatus('waiting')).session.questions.find((open) => open.kind === 'permission');
    const optionId = question?.options.find((option) => option.name === name)?.id;
    if (!question || optionId === undefined) throw new Error(`There is no option named ${name}`);
    await this.request('question.answer', { questionId: question.id, revision: question.revision, optionId });
  }

  async close(): Promise<void> {
    const { journal, review } = this.#conversation;
    this.#connection.close(new ConnectionError('The test has ended'));
    await review.close();
    await this.#reviews.checkpoints.close();
    await journal.close();
    await this.#store.close();
  }
}

const overTheWire = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

/** The store without its thread, which needs a build. */
function storeOver(database: Database): Store {
  return new Proxy({} as Store, {
    get:
      (_, method: keyof Database) =>
      async (...args: unknown[]) =>
        structuredClone(Reflect.apply(database[method], database, structuredClone(args))),
  });
}
