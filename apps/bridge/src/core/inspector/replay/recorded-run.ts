import {
  type AcpVersion,
  type Adapter,
  type AgentApi,
  apiFor,
  ConnectionError,
  elicitationHandler,
  type Message,
  readPrompt,
  recordOf,
  type SessionSetup,
  STEERING_METHOD,
} from '@flybridge/acp';
import { requestFailed, type Step } from '../../agents/failures.ts';
import { shakeHands } from '../../agents/negotiation.ts';
import { outcomeOf } from '../../sessions/turn/turn-state.ts';
import { RecordedTerminals } from './recorded-terminals.ts';
import { RecordedWire } from './recorded-wire.ts';
import { type RecordedLine, resultOf } from './recording.ts';
import type { ReplayedConversation } from './replayed-conversation.ts';

type Params = Record<string, unknown>;

const OPENINGS = /^session\/(load|resume|fork)$/;

/** Nothing that our client sends is read. */
const SETUP: SessionSetup = { cwd: '', mcpServers: [] };

/**
 * One recorded agent process. Its lines go through the same connection and adapters as a live agent's. Each of the recorded
 * client's requests is a cue for ours to do the same. This client has no way to a file or a process.
 */
export class RecordedRun {
  readonly #conversation: ReplayedConversation;
  readonly #wire: RecordedWire;
  readonly #api: AgentApi;
  readonly #terminals: RecordedTerminals;
  /** By the agent's id for the session. */
  readonly #adapters = new Map<unknown, Adapter>();
  /** False where the trace lacks its start, and so speaks of sessions that it never opened. */
  #isInitialized = false;

  constructor(conversation: ReplayedConversation, version: AcpVersion) {
    const { transcript, questions, tap } = conversation;
    this.#conversation = conversation;
    this.#wire = new RecordedWire(tap, [
      elicitationHandler({
        ask: (elicitation, _id, signal) =>
          questions.elicit(elicitation, this.#wire.answers.claim('elicitation/create', signal)),
        complete: () => {},
      }),
    ]);
    this.#api = apiFor(version, this.#wire.connection);
    this.#terminals = new RecordedTerminals(transcript, () => conversation.newTerminal());
    transcript.forgetIds();
    tap.begin(['Agent'], []);
  }

  async play(line: RecordedLine, message: Message | undefined): Promise<void> {
    const { tap } = this.#conversation;
    if (!message) {
      if (line.from === 'client') tap.message(0, 'out', line.text);
      else if (line.from === 'stderr') tap.stderr(1, `${line.text}\n`);
      else tap.noise(1, line.text);
      return;
    }
    const params = recordOf(message.kind !== 'reply' && message.params);
    if (this.#wasNeverOpened(params.sessionId) && !OPENINGS.test(line.method ?? ''))
      await this.#wire.makeUp(() => this.#restore(params, line), {});
    if (line.from === 'agent') return this.#wire.feed(line, message);

    if (message.kind === 'reply') this.#wire.answers.end(message.id, true);
    else if (message.kind === 'request')
      this.#wire.standIn(message.id, () => this.#request(message.method, params, line));
    else if (message.method === 'session/cancel') this.#cancel(params);
    tap.message(0, 'out', line.text);
  }

  end(): void {
    this.#terminals.close();
    this.#wire.close();
    this.#conversation.tap.end();
  }

  #wasNeverOpened(sessionId: unknown): boolean {
    if (this.#isInitialized || typeof sessionId !== 'string') return false;
    return !this.#adapters.has(sessionId) && !this.#conversation.transcript.subagents.has(sessionId);
  }

  /** Any other request changes nothing that is shown, so our client need not make it. */
  #request(method: string, params: Params, line: RecordedLine): void {
    if (method === 'initialize') this.#initialize();
    else if (method === 'session/new' || method === 'session/fork') this.#create(params, line);
    else if (method === 'session/load' || method === 'session/resume') this.#restore(params, line);
    else if (method === 'session/prompt') this.#prompt(params);
    else if (method === STEERING_METHOD) this.#steer(params);
  }

  #initialize(): void {
    this.#isInitialized = true;
    // Where it fails, the recorded client has gone no further or has started the agent again for another version.
    shakeHands(this.#api).catch(() => {});
  }

  /** The reply is known in advance, so the marker can stand before what the agent sends ahead of it. */
  #create({ cwd }: Params, request: RecordedLine): void {
    const adapter = this.#newAdapter();
    const { sessionId } = resultOf(request);
    if (typeof sessionId === 'string') {
      this.#adapters.set(sessionId, adapter);
      this.#conversation.opened(sessionId, cwd);
    }
    adapter.create(SETUP).catch(this.#failing('start'));
  }

  #restore({ sessionId: id, cwd }: Params, { method = '', reply }: RecordedLine): void {
    const sessionId = String(id);
    const adapter = this.#adapters.get(id) ?? this.#newAdapter();
    // A history that has been played already is not shown again.
    const replay = this.#conversation.knows(sessionId) ? 'drop' : 'keep';
    this.#adapters.set(sessionId, adapter);
    if (!(OPENINGS.test(method) && reply?.isError)) this.#conversation.opened(sessionId, cwd);
    adapter
      .restore(sessionId, SETUP, replay)
      .then(() => this.#conversation.transcript.endMessages(), this.#failing('restore'));
  }

  #prompt({ sessionId, prompt }: Params): void {
    const { transcript } = this.#conversation;
    const adapter = this.#adapters.get(sessionId);
    const { text, attachments } = readPrompt(prompt, (bytes) => transcript.keepBlob(bytes));
    this.#conversation.prompted(text, attachments);
    if (adapter)
      this.#follow(
        adapter,
        adapter.prompt(String(sessionId), [], () => {}),
      );
  }

  #steer({ sessionId, prompt }: Params): void {
    const { transcript } = this.#conversation;
    const { text, attachments } = readPrompt(prompt, (bytes) => transcript.keepBlob(bytes));
    if (text === '' && attachments.length === 0) return;
    const steering = this.#adapters.get(sessionId)?.steering;
    // One that the agent refused has come again as a prompt, or not at all.
    steering?.send(String(sessionId), [], () => transcript.steered(text, attachments)).catch(() => {});
  }

  #cancel({ sessionId }: Params): void {
    const adapter = this.#adapters.get(sessionId);
    adapter?.cancel(String(sessionId));
    if (adapter?.isWorking) this.#conversation.stopping();
  }

  #follow({ steering }: Adapter, turn: Promise<string | undefined>): void {
    this.#conversation.beginTurn();
    turn.then(
      (stopReason) => {
        if (outcomeOf(stopReason).kind === 'finished') steering.readTaken();
        steering.forget();
        this.#conversation.endTurn(stopReason);
      },
      (error: unknown) => {
        steering.forget();
        if (!(error instanceof ConnectionError))
          this.#conversation.failTurn(requestFailed(this.#conversation.transcript.state.agentName, 'prompt', error));
      },
    );
  }

  #failing(step: Step): (error: unknown) => void {
    return (error) => {
      if (!(error instanceof ConnectionError))
        this.#conversation.failed(requestFailed(this.#conversation.transcript.state.agentName, step, error));
    };
  }

  #newAdapter(): Adapter {
    const { transcript, questions } = this.#conversation;
    const { answers } = this.#wire;
    const adapter = this.#api.adapterFor({
      transcript,
      terminals: this.#terminals,
      askPermission: (_source, request, signal) =>
        questions.askPermission(request, answers.claim('session/request_permission', signal)),
      methodsFor: () => ({
        ...this.#terminals.methods(answers),
        'fs/read_text_file': () => ({ content: '' }),
        'fs/write_text_file': async ({ path }, signal) => {
          const { played, isError } = answers.claim('fs/write_text_file', signal);
          const status = !(await played) ? 'unfinished' : isError ? 'failed' : 'completed';
          if (!transcript.calls.anyOpen)
            transcript.clientCall({ title: `Write ${path}`, toolKind: 'edit', status, locations: [{ path }] });
          return {};
        },
      }),
      onOwnWork: () => {
        const work = adapter.takeOwnWork();
        if (work) this.#follow(adapter, work.ended());
      },
    });
    return adapter;
  }
}
