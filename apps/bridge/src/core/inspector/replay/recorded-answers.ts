import type { RequestId } from '@flybridge/acp';
import { type RecordedLine, resultOf } from './recording.ts';

export interface Answer {
  /** What the recorded client is going to answer. It is empty for an error, or where the trace has no reply. */
  result: Record<string, unknown>;
  isError: boolean;
  /** True when the play has come to that answer, and false if the request ends before it. */
  played: Promise<boolean>;
}

interface Open {
  line: RecordedLine;
  settle?(played: boolean): void;
}

/** Gives whatever handles one of the agent's requests the answer that the trace has for it. */
export class RecordedAnswers {
  readonly #open = new Map<RequestId, Open>();

  /** Call it before the request is handled. */
  asked(id: RequestId, line: RecordedLine): void {
    this.#open.set(id, { line });
  }

  /** For the request that is being handled. Requests are handled in order, so it is the oldest that nobody has claimed. */
  claim(method: string, signal: AbortSignal): Answer {
    const open = [...this.#open.values()].find(({ line, settle }) => line.method === method && !settle);
    if (!open) return { result: {}, isError: false, played: Promise.resolve(false) };
    const played = new Promise<boolean>((resolve) => {
      open.settle = resolve;
      signal.addEventListener('abort', () => resolve(false));
    });
    return { result: resultOf(open.line), isError: open.line.reply?.isError ?? false, played };
  }

  /** The play has come to the recorded reply, or our own client has refused the request. */
  end(id: RequestId, played: boolean): void {
    this.#open.get(id)?.settle?.(played);
    this.#open.delete(id);
  }
}
