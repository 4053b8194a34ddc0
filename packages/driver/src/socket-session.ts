import type { DraftSpec, WorktreeSpec } from '@flybridge/protocol';
import {
  type Entry,
  type Method,
  type Params,
  type Result,
  type SessionStatus,
  type SessionView,
  statusOf,
} from '@flybridge/protocol';
import type { Sandbox } from './sandbox.ts';
import { newId, SocketClient } from './socket-client.ts';

/** One session, driven over the socket. */
export class SocketSession {
  readonly client: SocketClient;
  readonly sessionId: string;

  private constructor(client: SocketClient, sessionId: string) {
    this.client = client;
    this.sessionId = sessionId;
  }

  /** A new session with the selected agent in the project, as the first page has it. */
  static async draft(
    sandbox: Pick<Sandbox, 'link'>,
    otherAgentId?: string,
    otherFolder?: string,
    worktree?: WorktreeSpec,
  ): Promise<SocketSession> {
    const session = new SocketSession(await SocketClient.connect(sandbox.link), newId());
    const { agentId, folder } = await session.client.request('bridge.info', {});
    const draft = { agentId: otherAgentId ?? agentId ?? 'demo', folder: otherFolder ?? folder, worktree };
    await session.client.request('session.attach', { sessionId: session.sessionId, draft, place: { at: 'end' } });
    return session;
  }

  /** A new session in a worktree of the project. */
  static async inWorktree(
    sandbox: Pick<Sandbox, 'link'>,
    spec: Partial<WorktreeSpec> = {},
    folder?: string,
  ): Promise<SocketSession> {
    return SocketSession.draft(sandbox, undefined, folder, { from: null, name: 'Try it', raceId: null, ...spec });
  }

  /** A new session in a folder of another machine, once that is online. */
  static async on(sandbox: Pick<Sandbox, 'link'>, draft: DraftSpec & { machine: string }): Promise<SocketSession> {
    const session = new SocketSession(await SocketClient.connect(sandbox.link), newId());
    await session.client.request('folders.open', { machine: draft.machine, path: draft.folder });
    await session.client.request('session.attach', { sessionId: session.sessionId, draft, place: { at: 'end' } });
    return session;
  }

  /** A session that exists, on a page of its own. */
  static async attach(sandbox: Pick<Sandbox, 'link'>, sessionId: string): Promise<SocketSession> {
    const session = new SocketSession(await SocketClient.connect(sandbox.link), sessionId);
    await session.client.request('session.attach', { sessionId, place: { at: 'end' } });
    return session;
  }

  /** The same session on another page. */
  again(sandbox: Pick<Sandbox, 'link'>): Promise<SocketSession> {
    return SocketSession.attach(sandbox, this.sessionId);
  }

  get view(): SessionView {
    const view = this.client.views.get(this.sessionId);
    if (!view) throw new Error('The session is not attached');
    return view;
  }

  entries<Kind extends Entry['kind']>(kind: Kind): (Entry & { kind: Kind })[] {
    return this.view.entries.filter((entry): entry is Entry & { kind: Kind } => entry.kind === kind);
  }

  /** The text of the messages and markers, and the titles of the tool calls. */
  get lines(): string[] {
    return this.view.entries
      .filter((entry) => entry.kind !== 'turn')
      .map((entry) => ('title' in entry ? entry.title : entry.kind === 'plan' ? 'plan' : entry.text));
  }

  until(test: (view: SessionView) => unknown): Promise<SessionView> {
    return this.client.until(this.sessionId, test);
  }

  untilStatus(...wanted: SessionStatus[]): Promise<SessionView> {
    return this.until(({ session }) => wanted.includes(statusOf(session)));
  }

  async prompt(text: string, id = newId()): Promise<void> {
    await this.client.request('session.prompt', { sessionId: this.sessionId, text }, id);
    await this.until(({ session }) => session.lastPromptId === id);
  }

  /** Sends a prompt during a turn, and returns its id in the queue. */
  async enqueue(text: string, id = newId()): Promise<string> {
    await this.client.request('session.prompt', { sessionId: this.sessionId, text }, id);
    return id;
  }

  /** Sends a prompt, and waits until its turn has ended or needs the user. */
  async turn(text: string): Promise<SessionView> {
    await this.prompt(text);
    return this.untilStatus('idle', 'failed', 'waiting');
  }

  /** Answers the oldest question, once there is one, with the option of this name. */
  async answer(name: string): Promise<void> {
    const question = (await this.untilStatus('waiting')).session.questions.find((open) => open.kind === 'permission');
    const optionId = question?.options.find((option) => option.name === name)?.id;
    if (!question || optionId === undefined) throw new Error(`There is no option named ${name}`);
    await this.client.request('question.answer', {
      sessionId: this.sessionId,
      questionId: question.id,
      revision: question.revision,
      optionId,
    });
  }

  async cancel(): Promise<void> {
    await this.client.request('session.cancel', {
      sessionId: this.sessionId,
      lastPromptId: this.view.session.lastPromptId,
    });
  }

  async restart(context: Params<'session.restart'>['context'] = 'restore'): Promise<void> {
    await this.client.request('session.restart', {
      sessionId: this.sessionId,
      lastPromptId: this.view.session.lastPromptId,
      context,
    });
  }

  /** Any other method of this session's. */
  request<M extends Method>(method: M, params: Omit<Params<M>, 'sessionId'>): Promise<Result<M>> {
    return this.client.request(method, { sessionId: this.sessionId, ...params } as Params<M>);
  }
}
