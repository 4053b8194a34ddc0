import { setImmediate as nextTurn } from 'node:timers/promises';
import { type AcpVersion, parseMessage, recordOf } from '@flybridge/acp';
import { RecordedRun } from './recorded-run.ts';
import { isStart, type RecordedLine, type Recording, resultOf } from './recording.ts';
import type { ReplayedConversation } from './replayed-conversation.ts';

const MAX_NAME_CHARACTERS = 200;

/** From the reply to `initialize`, in either version. */
function agentNameIn({ agentInfo, info }: Record<string, unknown>): string | undefined {
  const { title, name } = recordOf(agentInfo ?? info);
  return [title, name].find((one) => typeof one === 'string')?.slice(0, MAX_NAME_CHARACTERS);
}

/**
 * One pass through a recording. It only goes forward, so going back takes a new one. Each pass gives the entries the same ids, so
 * a page does not redraw the rows that stay.
 */
export class ReplayPass {
  readonly conversation: ReplayedConversation;
  /** How many lines have been played. */
  position = 0;
  readonly #recording: Recording;
  #run: RecordedRun | undefined;

  constructor(recording: Recording, conversation: ReplayedConversation) {
    this.#recording = recording;
    this.conversation = conversation;
  }

  /** Resolves when all that the next line sets off is done, so that a play is the same at any speed. */
  async playNext(): Promise<void> {
    const { lines, cutOff } = this.#recording;
    const line = lines[this.position];
    if (!line) return;
    this.conversation.time = line.time;
    if (isStart(line)) {
      await this.end('The agent’s process ended in the middle of this turn.');
      this.conversation.transcript.patch({ agentName: agentNameIn(resultOf(line)) });
    }
    this.#run ??= new RecordedRun(this.conversation, this.#versionAt(line));
    await this.#run.play(line, line.kind === 'output' ? undefined : parseMessage(line.text));
    await this.#settle();
    if (++this.position < lines.length) return;
    await this.end('The recording ends in the middle of this turn.');
    if (cutOff !== undefined)
      this.conversation.transcript.marker({ tone: 'info', text: `Line ${cutOff}, the trace’s last, is cut off.` });
  }

  async end(cutShort = ''): Promise<void> {
    if (!this.#run) return;
    this.#run.end();
    this.#run = undefined;
    await this.#settle();
    this.conversation.processEnded(cutShort);
    await this.#settle();
  }

  async #settle(): Promise<void> {
    await nextTurn();
    await this.conversation.loading;
  }

  /** The version that the agent answers with or, where the trace lacks its start, that its updates belong to. */
  #versionAt(line: RecordedLine): AcpVersion {
    if (isStart(line)) return resultOf(line).protocolVersion === 2 ? 2 : 1;
    return this.#recording.lines.some(({ gist }) => gist === 'state_update') ? 2 : 1;
  }
}
