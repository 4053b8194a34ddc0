import { ErrorCode, ProtocolError } from './errors.ts';

export type RequestId = string | number;

export type Message =
  | { kind: 'request'; id: RequestId; method: string; params: unknown; size: number }
  | { kind: 'notification'; method: string; params: unknown; size: number }
  | { kind: 'reply'; id: RequestId; result: unknown; error?: ProtocolError };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** For reading fields that may not be there. */
export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** Reads one line as a JSON-RPC message, or returns undefined if it is anything else, such as a line of a log. */
export function parseMessage(line: string): Message | undefined {
  let value: unknown;
  try {
    value = JSON.parse(line.charCodeAt(0) === 0xfeff ? line.slice(1) : line);
  } catch {
    return undefined;
  }
  if (!isRecord(value)) return undefined;
  const { id, method, params, result, error } = value;
  const hasId = typeof id === 'string' || typeof id === 'number';
  if (typeof method === 'string') {
    const call = { method, params, size: line.length };
    return hasId ? { kind: 'request', id, ...call } : { kind: 'notification', ...call };
  }
  if (!hasId) return undefined;
  if (error !== undefined && error !== null) return { kind: 'reply', id, result, error: readError(error) };
  return 'result' in value ? { kind: 'reply', id, result } : undefined;
}

export function readError(error: unknown): ProtocolError {
  const { code, message, data } = isRecord(error) ? error : { code: undefined, message: error, data: undefined };
  return new ProtocolError(
    typeof code === 'number' ? code : ErrorCode.internal,
    typeof message === 'string' ? message : 'Unknown error',
    data,
  );
}

/** Tells from the ends of a line that can't be read whether someone waits on it, and under which id. */
export function identifyLine(head: string, tail: string): { kind: 'request' | 'reply'; id: RequestId } | undefined {
  const [before = '', payload] = head.split(/"(params|result|error)"\s*:/);
  // The members of the outermost object that follow the payload.
  const after = /(?:,\s*"\w+"\s*:\s*(?:-?\d+|"[^"\\]*")\s*)*\}\s*$/.exec(tail)?.[0] ?? '';
  const envelope = before + after;
  const match = /"id"\s*:\s*(?:(-?\d+)|"([^"\\]*)")/.exec(envelope);
  if (!match) return undefined;
  const id = match[2] ?? Number(match[1]);
  return { kind: payload === 'params' || envelope.includes('"method"') ? 'request' : 'reply', id };
}
