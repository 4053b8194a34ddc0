import * as z from 'zod';
import { ErrorCode, ProtocolError } from './errors.ts';
import { CLAIMED, DECLINED, type Handler, type IncomingRequest } from './handler-chain.ts';

/** Claims the requests for one method, and answers with what `answer` returns or throws. */
export function onRequest<Params>(
  method: string,
  schema: z.ZodType<Params>,
  answer: (params: Params, request: IncomingRequest) => unknown,
): Handler {
  return (message) => {
    if (message.kind !== 'request' || message.method !== method) return DECLINED;
    Promise.resolve(answer(parseParams(schema, message.params), message)).then(message.respond, message.fail);
    return CLAIMED;
  };
}

export function onNotification<Params>(
  method: string,
  schema: z.ZodType<Params>,
  take: (params: Params) => void,
): Handler {
  return (message) => {
    if (message.kind !== 'notification' || message.method !== method) return DECLINED;
    take(parseParams(schema, message.params));
    return CLAIMED;
  };
}

/** Joins handlers that only claim or decline into one. */
export function firstOf(...handlers: Handler[]): Handler {
  return (message) => (handlers.some((handler) => handler(message).claimed) ? CLAIMED : DECLINED);
}

function parseParams<Params>(schema: z.ZodType<Params>, params: unknown): Params {
  const parsed = schema.safeParse(params);
  if (parsed.success) return parsed.data;
  throw new ProtocolError(ErrorCode.invalidParams, `Invalid params: ${z.prettifyError(parsed.error)}`);
}
