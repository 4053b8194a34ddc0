import { type AgentConnection, MAX_JSON_DEPTH, nestsTooDeeply } from '@flybridge/acp';
import { Refusal } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import type { WireLog } from './wire-log.ts';

/** Far more than anyone keeps track of. */
const MAX_OPEN_REQUESTS = 32;

/** Empty text stands for no params. */
export function parseParams(text: string): unknown {
  if (text.trim() === '') return undefined;
  if (nestsTooDeeply(`[${text}]`))
    throw new Refusal('invalid', `The params are nested more than ${MAX_JSON_DEPTH} levels deep.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal('invalid', `The params are not JSON: ${messageOf(error)}`);
  }
}

/** The messages that users wrote. Nothing waits for one: its reply goes to the log like any other. */
export class HandWritten {
  readonly #open = new WeakMap<WireLog, Map<number, AbortController>>();

  /** Returns the request's place in the log. */
  send(log: WireLog, connection: AgentConnection, method: string, params: unknown): number {
    const open = this.#open.get(log) ?? new Map<number, AbortController>();
    this.#open.set(log, open);
    if (open.size >= MAX_OPEN_REQUESTS)
      throw new Refusal('conflict', `${MAX_OPEN_REQUESTS} of your requests have no reply yet. Cancel one first.`);

    const seq = log.lastSeq + 1;
    const withdrawn = new AbortController();
    const settle = (): void => void open.delete(seq);
    connection.requestAny(method, params, withdrawn.signal).then(settle, settle);
    markByHand(log, seq);
    open.set(seq, withdrawn);
    return seq;
  }

  /** Returns the notification's place in the log. */
  notify(log: WireLog, connection: AgentConnection, method: string, params: unknown): number {
    const seq = log.lastSeq + 1;
    connection.notifyAny(method, params);
    markByHand(log, seq);
    return seq;
  }

  /** Sends `$/cancel_request`. A request that has been answered meanwhile is no error. */
  cancel(log: WireLog, seq: number): void {
    const open = this.#open.get(log);
    const withdrawn = open?.get(seq);
    const line = log.line(seq);
    if (withdrawn && line) line.byHand = 'cancelled';
    open?.delete(seq);
    withdrawn?.abort();
  }
}

/** A message is written, and so captured, before the call that sends it returns. */
function markByHand(log: WireLog, seq: number): void {
  const line = log.line(seq);
  if (!line) throw new Refusal('conflict', 'The agent has gone. Start it again first.');
  line.byHand = 'sent';
  // The tap takes every prompt for the conversation's.
  line.entryId = undefined;
}
