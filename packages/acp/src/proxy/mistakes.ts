/** Refuses the calls that would otherwise do nothing, in silence. Most proxies are JavaScript, which no compiler checks. */

import { inspect } from 'node:util';
import type { Incoming } from '../rpc/handler-chain.ts';
import type { Side } from './types.ts';

type Kind = Incoming['kind'];

const REGISTRARS = { request: 'onRequest', notification: 'onNotification' } as const;

/** The common methods that only one side sends, and in only one way. */
const KNOWN: { from: Side; kind: Kind; methods: RegExp }[] = [
  { from: 'client', kind: 'notification', methods: /^session\/cancel$/ },
  { from: 'agent', kind: 'notification', methods: /^(session\/update|elicitation\/complete)$/ },
  {
    from: 'client',
    kind: 'request',
    methods:
      /^(initialize|authenticate|session\/(new|load|resume|fork|list|close|delete|prompt|set_mode|set_config_option))$/,
  },
  {
    from: 'agent',
    kind: 'request',
    methods:
      /^(session\/request_permission|elicitation\/create|fs\/(read|write)_text_file|terminal\/(create|output|wait_for_exit|kill|release))$/,
  },
];

export function checkSide(call: string, side: unknown): void {
  if (side !== 'client' && side !== 'agent')
    throw new TypeError(`The first argument of ${call}() must be 'client' or 'agent', but is ${inspect(side)}.`);
}

export function checkHandler(from: Side, kind: Kind, method: string, handler: unknown): void {
  const call = REGISTRARS[kind];
  checkSide(call, from);
  if (typeof method !== 'string' || typeof handler !== 'function')
    throw new TypeError(`${call}() takes the sender, a method's name and a function.`);
  const known = KNOWN.find(({ methods }) => methods.test(method));
  if (known && (known.from !== from || known.kind !== kind))
    throw new TypeError(
      `${method} is a ${known.kind} from the ${known.from}. Use ${REGISTRARS[known.kind]}('${known.from}', '${method}', …).`,
    );
}
