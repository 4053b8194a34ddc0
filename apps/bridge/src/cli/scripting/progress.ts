import { setTimeout as sleep } from 'node:timers/promises';
import type { Bridge, Session, SessionEvent } from '../../client/api.ts';
import { messageOf } from '../../platform/errors.ts';
import { Serial } from '../../platform/serial.ts';
import { DataFolder } from '../../store/data-folder.ts';
import type { Flags } from '../flags.ts';
import { oneLine, plain, tell } from '../printing.ts';
import { choose, describeRequest, hasTerminal, takeTerminal } from './terminal-questions.ts';

/** A page that is being reloaded, or that reconnects to a bridge which has just started, is back within this. */
const NOBODY_MS = 4_000;
const POLL_MS = 500;

interface Asked {
  /** For the terminal, and in one line. */
  whole: string;
  subject: string;
  closed: AbortSignal;
  choices: { name: string; answer(): Promise<void> }[];
}

/** Shows a session's events on standard error, and takes its questions to the terminal. */
export class Progress {
  readonly #bridge: Bridge;
  readonly #session: Session;
  readonly #data: DataFolder;
  readonly #onNobody: (subject: string) => void;
  readonly #questions = new Serial();
  readonly #shownCalls = new Set<number>();
  /** The last message is the answer, which goes to standard output. So each is shown only once more has followed. */
  #message: string | undefined;

  /** `onNobody` is called for a question that neither a terminal, a page nor a phone can get. */
  constructor(bridge: Bridge, session: Session, { dataDir }: Flags, onNobody: (subject: string) => void) {
    this.#bridge = bridge;
    this.#session = session;
    this.#data = new DataFolder(dataDir);
    this.#onNobody = onNobody;
  }

  readonly take = (event: SessionEvent): void => {
    const session = this.#session;
    switch (event.type) {
      case 'message':
        this.#flush();
        this.#message = event.text;
        return;
      case 'note':
        tell(plain(event.text));
        return;
      case 'call':
        if (event.status === 'pending') return;
        if (!this.#shownCalls.has(event.id)) this.#show(`• ${oneLine(event.title)}`);
        if (event.status === 'failed') tell(`  failed: ${oneLine(event.title, 60)}`);
        this.#shownCalls.add(event.id);
        return;
      case 'permission': {
        const { request } = event;
        const choices = request.options.map(({ id, name }) => ({ name, answer: () => session.answer(request, id) }));
        this.#ask({
          whole: describeRequest(request),
          subject: request.command ?? request.title,
          closed: request.closed,
          choices,
        });
        return;
      }
      case 'question': {
        const { question } = event;
        const choices = [{ name: 'Decline', answer: () => session.reply(question) }];
        this.#ask({
          whole: `Question: ${plain(question.message)}`,
          subject: question.message,
          closed: question.closed,
          choices,
        });
        return;
      }
    }
  };

  #show(line: string): void {
    this.#flush();
    tell(line);
  }

  #flush(): void {
    if (this.#message !== undefined) tell(plain(this.#message).trim());
    this.#message = undefined;
  }

  #ask(asked: Asked): void {
    this.#questions
      .run(async () => {
        if (asked.closed.aborted) return;
        if (!(hasTerminal() && (await this.#askInTerminal(asked)))) await this.#leaveToOthers(asked);
      })
      .catch((error: unknown) => asked.closed.aborted || tell(messageOf(error)));
  }

  /** False if the terminal's input has ended. */
  async #askInTerminal({ whole, choices, closed }: Asked): Promise<boolean> {
    const terminal = await takeTerminal(this.#data, closed);
    this.#show(`\n${whole}`);
    const index = await choose(
      choices.map(({ name }) => name),
      closed,
    ).finally(() => terminal.release());
    if (index !== undefined) await choices[index]?.answer();
    return index !== undefined || closed.aborted;
  }

  async #leaveToOthers({ subject, closed }: Asked): Promise<void> {
    this.#show(`Waiting for an answer at ${this.#session.url}: ${oneLine(subject)}`);
    for (let misses = 0; !closed.aborted; await sleep(POLL_MS, undefined, { signal: closed })) {
      misses = (await this.#bridge.reachesAnyone()) ? 0 : misses + 1;
      if (misses * POLL_MS > NOBODY_MS && !closed.aborted) return this.#onNobody(oneLine(subject));
    }
  }
}
