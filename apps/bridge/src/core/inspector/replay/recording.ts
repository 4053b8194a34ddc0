import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  isRecord,
  isUnclosedObject,
  MAX_JSON_DEPTH,
  type Message,
  nestsTooDeeply,
  parseMessage,
  type RequestId,
  recordOf,
} from '@flybridge/acp';
import { MAX_TRACE_BYTES, Refusal } from '@flybridge/protocol';
import { toText } from '../../../platform/files/to-text.ts';

/** Reading this much takes a few milliseconds, after which the bridge's sessions get their turn. */
const SLICE_CHARACTERS = 256 * 1024;

const SOURCES = ['agent', 'client', 'stderr'] as const;

export interface RecordedLine {
  /** In the file, counted from 1. */
  number: number;
  /** In ms since the recording began, also where the trace's own clock starts again. */
  time: number;
  from: (typeof SOURCES)[number];
  /** As it was on the wire. */
  text: string;
  /** `output` is what was printed and is no message. */
  kind: Message['kind'] | 'output';
  /** Of a reply, it is its request's. */
  method: string | undefined;
  /** What it is, in a word or three. */
  gist: string;
  /** Of a request, if the trace has it. */
  reply?: RecordedLine;
  /** Of a reply. */
  isError?: boolean;
}

export interface Recording {
  /** The file's. */
  name: string;
  lines: RecordedLine[];
  /** The number of the last line, if that was cut off. */
  cutOff: number | undefined;
}

function refuseIfTooLarge(name: string, bytes: number): void {
  if (bytes > MAX_TRACE_BYTES)
    throw new Refusal(
      'invalid',
      `${name} is larger than the limit of ${MAX_TRACE_BYTES / 1024 / 1024} MiB for a trace.`,
    );
}

/** Whether a new agent process begins with this line. */
export function isStart({ from, kind, method }: RecordedLine): boolean {
  return from === 'client' && kind === 'request' && method === 'initialize';
}

/** The result of a request's reply, if it has one. */
export function resultOf({ reply }: RecordedLine): Record<string, unknown> {
  return recordOf(reply && recordOf(JSON.parse(reply.text)).result);
}

/** Reads a trace, or throws a Refusal that names its first bad line. */
export async function readRecording(name: string, bytes: Uint8Array): Promise<Recording> {
  refuseIfTooLarge(name, bytes.length);
  const rows = textOf(name, bytes)
    .trimEnd()
    .split(/\r\n?|\n/);
  const reader = new LineReader();
  let cutOff: number | undefined;
  let unrested = 0;
  for (const [index, row] of rows.entries()) {
    if (row.trim() === '') continue;
    const problem = reader.take(row, index + 1);
    if (problem === NOT_JSON && index === rows.length - 1 && reader.lines.length > 0 && isUnclosedObject(row))
      cutOff = index + 1;
    else if (problem) throw new Refusal('invalid', `${name}, line ${index + 1}: ${problem}. Fix or delete that line.`);
    unrested += row.length;
    if (unrested > SLICE_CHARACTERS) unrested = await nextTurn(0);
  }
  if (reader.lines.every(({ kind }) => kind === 'output'))
    throw new Refusal('invalid', `${name} has no ACP message to play.`);
  return { name, lines: reader.lines, cutOff };
}

function textOf(name: string, bytes: Uint8Array): string {
  const text = toText(bytes);
  if (text.includes('\0'))
    throw new Refusal('invalid', `${name} is not text. A trace is JSON Lines; unpack it if it is compressed.`);
  return text;
}

const NOT_JSON = 'it is not JSON, and a trace has one object a line';

/** Takes the rows of a trace in order, and pairs each reply with its request. */
class LineReader {
  readonly lines: RecordedLine[] = [];
  readonly #unanswered = { agent: new Map<RequestId, RecordedLine>(), client: new Map<RequestId, RecordedLine>() };
  #lastT: number | undefined;

  /** Returns what is wrong with the row, if anything. */
  take(row: string, number: number): string | undefined {
    if (nestsTooDeeply(row)) return `it is nested more than ${MAX_JSON_DEPTH} levels deep`;
    let value: unknown;
    try {
      value = JSON.parse(row);
    } catch {
      return NOT_JSON;
    }
    if (!isRecord(value)) return 'it is not an object with "t", "from" and "msg"';
    const { t, msg } = value;
    const from = SOURCES.find((source) => source === value.from);
    if (typeof t !== 'number' || !Number.isFinite(t) || t < 0) return '"t" is not a number of milliseconds';
    if (!from) return '"from" is not "agent", "client" or "stderr"';
    if (msg === undefined) return 'it has no "msg"';

    const text = typeof msg === 'string' ? msg.replace(/^\ufeff/, '') : JSON.stringify(msg);
    const message = from === 'stderr' ? undefined : parseMessage(text);
    // An error without an id is a client's answer to a line that it could not read.
    if (from === 'client' && !message && !recordOf(msg).error) return 'the client’s "msg" is not a JSON-RPC message';
    const time = (this.lines.at(-1)?.time ?? 0) + Math.max(0, t - (this.#lastT ?? t));
    const gist = from === 'stderr' ? from : 'output';
    const line: RecordedLine = { number, time, from, text, kind: 'output', method: undefined, gist };
    if (message && from !== 'stderr') this.#describe(line, from, message);
    this.#lastT = t;
    this.lines.push(line);
    return undefined;
  }

  #describe(line: RecordedLine, from: 'agent' | 'client', message: Message): void {
    line.kind = message.kind;
    if (message.kind === 'reply') {
      const requests = this.#unanswered[from === 'agent' ? 'client' : 'agent'];
      const request = requests.get(message.id);
      requests.delete(message.id);
      if (request) request.reply = line;
      line.method = request?.method;
      line.isError = message.error !== undefined;
      line.gist = `${message.error ? 'error' : 'reply'}${request ? ` to ${request.method}` : ''}`;
      return;
    }
    const { sessionUpdate } = recordOf(recordOf(message.params).update);
    line.method = message.method;
    line.gist = typeof sessionUpdate === 'string' ? sessionUpdate : message.method;
    // Request ids start again with each process.
    if (isStart(line)) for (const requests of Object.values(this.#unanswered)) requests.clear();
    if (message.kind === 'request') this.#unanswered[from].set(message.id, line);
  }
}
