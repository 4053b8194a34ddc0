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
} from '@flybridge/acp';
import { requestFailed, type Step } from '../agents/failures.ts';
import { shakeHands } from '../agents/negotiation.ts';
import { RecordedTerminals } from './recorded-terminals.ts';
import { RecordedWire } from './recorded-wire.ts';
import type { RecordedLine } from './recording.ts';
import type { Stage } from './stage.ts';

type Params = Record<string, unknown>;

/** Nothing that our client sends is read. */
const SETUP: SessionSetup = { cwd: '', mcpServers: [] };

/**
 * One recorded agent process. Its lines go through the same connection and adapters as a live agent's. Each of the recorded
 * client's requests is a cue for ours to do the same. This client has no way to a file or a process.
 */
export class RecordedRun {
  readonly #stage: Stage;
  readonly #wire: RecordedWire;
  readonly #api: AgentApi;
  readonly #terminals: RecordedTerminals;
  /** By the agent's id for the session. */
  readonly #adapters = new Map<unknown, Adapter>();
  /** A trace that lacks its start speaks of a session that was never opened. */
  #lacksStart = true;

  constructor(stage: Stage, version: AcpVersion) {
    const { transcript, questions, tap } = stage;
    this.#stage = stage;
    this.#wire = new RecordedWire(tap, [
      elicitationHandler({
        ask: (elicitation, _id, signal) =>
          questions.elicit(elicitation, this.#wire.answers.claim('elicitation/create', signal)),
        complete: () => {},
      }),
    ]);
    this.#api = apiFor(version, this.#wire.connection);
    this.#terminals = new RecordedTerminals(transcript, () => stage.newTerminal());
    transcript.forgetIds();
    tap.begin(['Agent'], []);
  }

  async play(line: RecordedLine, message: Message | undefined): Promise<void> {
    const { tap } = this.#stage;
    if (!message) return line.from === 'stderr' ? tap.stderr(1, `${line.text}\n`) : tap.noise(1, line.text);
    const params = recordOf(message.kind !== 'reply' && message.params);
    if (
      this.#lacksStart &&
      typeof params.sessionId === 'string' &&
      !/^session\/(load|resume|fork)$/.test(line.method ?? '')
    )
      await this.#wire.makeUp(() => this.#restore(params), {});
    if (line.from === 'agent') return this.#wire.feed(line, message);

    if (message.kind === 'reply') this.#wire.answers.end(message.id, true);
    else if (message.kind === 'request') this.#wire.standIn(message.id, () => this.#request(message.method, params));
    else if (message.method === 'session/cancel') this.#cancel(params);
    tap.message(0, 'out', line.text);
  }

  end(): void {
    this.#wire.close();
    this.#stage.tap.end();
  }

  /** Any other request changes nothing that is shown, so our client need not make it. */
  readonly #cues: Record<string, (params: Params, adapter: Adapter | undefined) => void> = {
    initialize: () => this.#initialize(),
    'session/new': (params) => this.#create(params),
    'session/fork': (params) => this.#create(params),
    'session/load': (params) => this.#restore(params),
    'session/resume': (params) => this.#restore(params),
    'session/prompt': (params, adapter) => adapter && this.#prompt(adapter, params),
  };

  #request(method: string, params: Params): void {
    if (Object.hasOwn(this.#cues, method)) this.#cues[method]?.(params, this.#adapters.get(params.sessionId));
  }

  #initialize(): void {
    this.#lacksStart = false;
    // Where it fails, the recorded client has gone no further or has started the agent again for another version.
    shakeHands(this.#api).catch(() => {});
  }

  #create({ cwd }: Params): void {
    const adapter = this.#newAdapter();
    adapter.create(SETUP).then((sessionId) => {
      this.#adapters.set(sessionId, adapter);
      this.#stage.opened(sessionId, cwd);
    }, this.#failing('start'));
  }

  #restore({ sessionId: id, cwd }: Params): void {
    const sessionId = String(id);
    const adapter = this.#adapters.get(id) ?? this.#newAdapter();
    // A history that has been played already is not shown again.
    const keepReplay = !this.#stage.knows(sessionId);
    this.#adapters.set(sessionId, adapter);
    this.#stage.opened(sessionId, cwd);
    adapter
      .restore(sessionId, SETUP, keepReplay)
      .then(() => this.#stage.transcript.endMessages(), this.#failing('restore'));
  }

  #prompt(adapter: Adapter, { sessionId, prompt }: Params): void {
    const { transcript } = this.#stage;
    const { text, attachments } = readPrompt(prompt, (bytes) => transcript.keepBlob(bytes));
    this.#stage.prompted(text, attachments);
    this.#follow(adapter.prompt(String(sessionId), [], () => {}));
  }

  #cancel({ sessionId }: Params): void {
    const adapter = this.#adapters.get(sessionId);
    adapter?.cancel(String(sessionId));
    if (adapter?.isWorking) this.#stage.stopping();
  }

  #follow(turn: Promise<string | undefined>): void {
    this.#stage.beginTurn();
    turn.then(
      (stopReason) => this.#stage.endTurn(stopReason),
      (error: unknown) =>
        error instanceof ConnectionError ||
        this.#stage.failTurn(requestFailed(this.#stage.transcript.state.agentName, 'prompt', error)),
    );
  }

  #failing(step: Step): (error: unknown) => void {
    return (error) => {
      if (!(error instanceof ConnectionError))
        this.#stage.failed(requestFailed(this.#stage.transcript.state.agentName, step, error));
    };
  }

  #newAdapter(): Adapter {
    const { transcript, questions } = this.#stage;
    const { answers } = this.#wire;
    this.#lacksStart = false;
    const adapter = this.#api.adapterFor({
      transcript,
      terminals: this.#terminals,
      askPermission: (_source, request, signal) =>
        questions.askPermission(request, answers.claim('session/request_permission', signal)),
      methodsFor: () => ({
        ...this.#terminals.methods(answers),
        'fs/read_text_file': () => ({ content: '' }),
        'fs/write_text_file': ({ path }) => {
          if (!transcript.calls.anyOpen)
            transcript.clientCall({
              title: `Write ${path}`,
              toolKind: 'edit',
              status: 'completed',
              locations: [{ path }],
            });
          return {};
        },
      }),
      onOwnWork: () => {
        const work = adapter.takeOwnWork();
        if (work) this.#follow(work.ended());
      },
    });
    return adapter;
  }
}
