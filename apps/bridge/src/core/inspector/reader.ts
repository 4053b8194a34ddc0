import { CANCEL_REQUEST } from '@flybridge/acp';
import type { MessageKind } from '@flybridge/protocol';
import { member, parse } from '../agents/wire/json.ts';
import type { Line, Reading, Subject } from '../agents/wire/line.ts';
import { Hops } from './hops.ts';
import { remember } from './remember.ts';
import { isInitialize, isSuccessor } from './schema/acp-methods.ts';

/** As many as a connection may have unanswered. */
const MAX_OPEN_REQUESTS = 1_024;

/** Messages nearly always concern one of the last few calls and terminals. */
const REMEMBERED_SUBJECTS = 256;

/** Far more than any method or id has. */
const NAME_CHARACTERS = 200;

/** Reads one start's messages in order: what each is, between whom, and which others belong with it. */
export class Reader {
  readonly #components: number;
  readonly #hops: Hops | undefined;
  readonly #open = new Map<string, Line>();
  readonly #subjects = new Map<string, Subject>();
  /** The version of ACP on each hop, by its party that is nearer to Flybridge. */
  readonly #versions = new Map<number, 1 | 2>();

  constructor(components: number) {
    this.#components = components;
    this.#hops = components > 1 ? new Hops() : undefined;
  }

  read(line: Line): void {
    const message = parse(line.text);
    const { reading, payload } =
      typeof message.method === 'string' ? this.#readCall(line, message) : this.#readReply(line, message);
    line.reading = reading;
    reading.byConnection ??= member(payload, 'connectionId') !== undefined;
    const hop = Math.min(reading.from, reading.to);
    // Until the reply has settled it, a hop speaks the version that was asked for.
    if (isInitialize(reading.method) && reading.kind !== 'error')
      this.#versions.set(hop, member(payload, 'protocolVersion') === 2 ? 2 : 1);
    reading.version = this.#versions.get(hop) ?? 1;
    this.#hops?.follow(line, reading, payload);
    if (line.wire === 0) this.#link(line, reading.subject, payload);
  }

  #readCall(line: Line, message: Record<string, unknown>): { reading: Reading; payload: unknown } {
    const id = idOf(message);
    const inner = member(message.params, 'method');
    const wrapped = isSuccessor(message.method) && line.wire > 0 && line.wire < this.#components;
    const method = wrapped && typeof inner === 'string' ? inner : String(message.method);
    if (id !== undefined) remember(this.#open, `${line.wire} ${line.source} ${id}`, line, MAX_OPEN_REQUESTS);
    const reading = blank(
      line,
      id === undefined ? 'notification' : 'request',
      method.slice(0, NAME_CHARACTERS),
      id,
      wrapped,
    );
    // A cancellation is never wrapped, and goes where its request went.
    const withdrawnId = message.method === CANCEL_REQUEST && idOf({ id: member(message.params, 'requestId') });
    const withdrawn = withdrawnId && this.#open.get(`${line.wire} ${line.source} ${withdrawnId}`)?.reading;
    if (withdrawn) Object.assign(reading, { from: withdrawn.from, to: withdrawn.to });
    return { reading, payload: wrapped ? member(message.params, 'params') : message.params };
  }

  #readReply(line: Line, message: Record<string, unknown>): { reading: Reading; payload: unknown } {
    const id = idOf(message);
    const key = `${line.wire} ${line.source === 'in' ? 'out' : 'in'} ${id}`;
    const request = this.#open.get(key);
    this.#open.delete(key);
    const asked = request?.reading;
    const failed = message.error !== undefined && message.error !== null;
    const reading = blank(line, failed ? 'error' : 'result', asked?.method, id, asked?.wrapped ?? false);
    if (asked) {
      asked.partner = line;
      reading.partner = request;
      reading.subject = asked.subject;
      reading.byConnection = asked.byConnection;
    }
    return { reading, payload: failed ? message.error : message.result };
  }

  /** A message that changed no entry still concerns the call or the terminal that it names. */
  #link({ entryId }: Line, subject: Subject, payload: unknown): void {
    const call = member(payload, 'update') ?? member(payload, 'toolCall');
    const callId = member(call, 'toolCallId');
    const terminalId = member(payload, 'terminalId');
    const name =
      typeof callId === 'string'
        ? JSON.stringify([member(payload, 'sessionId'), callId])
        : typeof terminalId === 'string' && `terminal ${terminalId}`;
    subject.entryId = entryId ?? subject.entryId ?? (name ? this.#subjects.get(name)?.entryId : undefined);
    if (name) remember(this.#subjects, name, subject, REMEMBERED_SUBJECTS);

    // A terminal is created before the call that shows it.
    const content = member(call, 'content');
    for (const item of Array.isArray(content) ? content : []) {
      const shown = member(item, 'terminalId');
      const created = typeof shown === 'string' && this.#subjects.get(`terminal ${shown}`);
      if (created) created.entryId ??= subject.entryId;
    }
  }
}

/** On a proxy's wire, what is `wrapped` is to or from its successor, and all else to or from its predecessor. */
function blank(
  { wire, source }: Line,
  kind: MessageKind,
  method: string | undefined,
  id: string | undefined,
  wrapped: boolean,
): Reading {
  const component = Math.max(wire, 1);
  const other = wrapped ? component + 1 : component - 1;
  const [from, to] = source === 'in' ? [component, other] : [other, component];
  return { kind, from, to, method, id, wrapped, version: 1, subject: {} };
}

function idOf({ id }: Record<string, unknown>): string | undefined {
  return typeof id === 'string' || typeof id === 'number' ? JSON.stringify(id).slice(0, NAME_CHARACTERS) : undefined;
}
