import { ErrorCode, ProtocolError } from '../rpc/errors.ts';
import type { Incoming } from '../rpc/handler-chain.ts';
import { recordOf } from '../rpc/message.ts';
import type { Sender } from '../rpc/relay.ts';

/** The schema's spelling of the proxy methods, and the Rust SDK's. They are tried in this order. */
export const SPELLINGS = ['proxy', '_proxy'] as const;

export type Spelling = (typeof SPELLINGS)[number];

/** How `method` spells this proxy method, if it is that one. */
export function spellingOf(method: string, name: 'initialize' | 'successor'): Spelling | undefined {
  return SPELLINGS.find((spelling) => method === `${spelling}/${name}`);
}

/** The message inside a `proxy/successor`. Its reply and its cancellation are the envelope's. */
export function unwrap(envelope: Incoming): Incoming {
  const { method, params } = recordOf(envelope.params);
  if (typeof method !== 'string')
    throw new ProtocolError(ErrorCode.invalidParams, `${envelope.method} needs the "method" of the message inside it`);
  return { ...envelope, method, params: params ?? undefined };
}

/** Puts all that is sent into a `proxy/successor`. */
export function wrapping(to: Sender, spelling: () => Spelling): Sender {
  return {
    request: (method, params, signal) => to.request(`${spelling()}/successor`, { method, params }, signal),
    notify: (method, params) => to.notify(`${spelling()}/successor`, { method, params }),
  };
}
