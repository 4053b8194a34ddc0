import type { Verdict, Violation } from '@flybridge/protocol';
import { member, parse } from '../../agents/wire/json.ts';
import { isSuccessor } from './acp-methods.ts';
import { explain } from './explain.ts';
import { type Definition, type Schema, schemasOf } from './schemas.ts';

/** A message, and what its connection knows about it. */
export interface Check {
  text: string;
  version: 1 | 2;
  /** It travels away from Flybridge. */
  toAgent: boolean;
  /** For a reply: the method of its request, if there is one. */
  answers?: string;
  /** It, or its request, names a `connectionId`. */
  byConnection?: boolean;
  /** Its params or its result were too large to keep. */
  envelopeOnly?: boolean;
}

interface Payload {
  method: string;
  role: 'Request' | 'Notification' | 'Response';
  value: unknown;
  path: Violation['path'];
}

type Finding = Omit<Verdict, 'version'>;

/** In use, but in no schema. So is `mcp/message` with a `connectionId`. */
const OLDER_METHODS = ['session/set_model', 'mcp/connect', 'mcp/disconnect'];

/** Older spellings of methods that the unstable schema has, with the same params. */
const OLDER_SPELLINGS = ['_proxy/initialize', '_proxy/successor'];

export function verdictOn(check: Check): Verdict {
  const message = parse(check.text);
  const finding = check.envelopeOnly
    ? unchecked('Its content was too large to keep.')
    : typeof message.method === 'string'
      ? checkCall(check, {
          method: message.method,
          role: message.id === undefined ? 'Notification' : 'Request',
          value: message.params,
          path: ['params'],
        })
      : checkReply(check, message);
  return { ...finding, version: check.version, violations: [...envelopeViolations(message), ...finding.violations] };
}

function envelopeViolations(message: Record<string, unknown>): Violation[] {
  const found: Violation[] = [];
  if (message.jsonrpc !== '2.0') found.push({ path: ['jsonrpc'], problem: 'must be "2.0".' });
  if (message.id !== undefined && typeof message.id !== 'string' && !Number.isInteger(message.id))
    found.push({ path: ['id'], problem: 'must be a string or a whole number. A notification has none at all.' });
  if ('result' in message && 'error' in message)
    found.push({ path: ['error'], problem: 'stands beside a result. A reply has only one of the two.' });
  return found;
}

/** A message in a proxy's envelope is checked as well as the envelope. */
function checkCall(check: Check, call: Payload): Finding {
  const outer = checkPayload(check, call);
  const method = member(call.value, 'method');
  if (!isSuccessor(call.method) || typeof method !== 'string') return outer;
  const value = member(call.value, 'params');
  const inner = checkPayload(check, { ...call, method, value, path: [...call.path, 'params'] });
  return { ...inner, violations: [...outer.violations, ...inner.violations] };
}

function checkReply(check: Check, { result, error }: Record<string, unknown>): Finding {
  const method = check.answers;
  if (method === undefined)
    return {
      stability: 'unknown',
      violations: [{ path: ['id'], problem: 'is that of no request that awaits a reply.' }],
    };
  if (error === undefined || error === null)
    return checkPayload(check, { method, role: 'Response', value: result, path: ['result'] });
  const { stable } = schemasOf(check.version);
  return {
    stability: 'stable',
    definition: 'Error',
    violations: explain(stable, stable.definition('Error'), error, ['error']),
  };
}

function checkPayload(check: Check, payload: Payload): Finding {
  const { method, role, value, path } = payload;
  if (OLDER_METHODS.includes(method) || (method === 'mcp/message' && check.byConnection))
    return { stability: 'older', violations: unstructured(payload) };
  if (OLDER_SPELLINGS.includes(method))
    return { ...checkPayload(check, { ...payload, method: method.slice(1) }), stability: 'older' };
  if (method.startsWith('_')) return { stability: 'extension', violations: unstructured(payload) };

  const { stable, unstable } = schemasOf(check.version);
  // The side that handles the method is the one that a call goes to, and that a reply comes from.
  const handler = check.toAgent === (role === 'Response') ? 'client' : 'agent';
  const find = (schema: Schema): Definition | undefined =>
    schema.ofMethod(method).find(({ name, node }) => name.endsWith(role) && node['x-side'] !== OTHER_SIDE[handler]);
  const [settled, definition] = [find(stable), find(unstable)];
  if (!definition) {
    if (role === 'Response') return unchecked('The schema has no reply to this request.');
    const problem = misuse(unstable.ofMethod(method), payload, handler, check.version);
    return { stability: 'unknown', violations: [{ path: [...path.slice(0, -1), 'method'], problem }] };
  }
  // JSON-RPC lets a call leave out params that have nothing in them.
  const given = value === undefined && role !== 'Response' ? {} : value;
  const violations = explain(unstable, definition.node, given, path);
  const isStable = settled && (violations.length > 0 || stable.errors(settled.node, given).length === 0);
  return { stability: isStable ? 'stable' : 'unstable', definition: definition.name, violations };
}

/** JSON-RPC's own rule for params, where no schema has a stricter one. ACP also allows null. */
function unstructured({ role, value, path }: Payload): Violation[] {
  if (role === 'Response' || value === undefined || typeof value === 'object') return [];
  return [{ path, problem: `is a ${typeof value}, but must be an object or an array.` }];
}

const OTHER_SIDE = { agent: 'client', client: 'agent' };

/** Why a method has no definition for the way in which it was used. */
function misuse(known: Definition[], { method, role }: Payload, handler: 'agent' | 'client', version: 1 | 2): string {
  if (known.length === 0) {
    const other = version === 1 ? 2 : 1;
    return schemasOf(other).unstable.ofMethod(method).length > 0
      ? `belongs to ACP v${other}, and this connection speaks v${version}.`
      : `is not a method of ACP v${version}. The name of an extension must begin with an underscore.`;
  }
  if (known.every(({ node }) => node['x-side'] === OTHER_SIDE[handler]))
    return `is one that the ${OTHER_SIDE[handler]} handles, but was sent to the ${handler}.`;
  return role === 'Request'
    ? 'is a notification, so the message must have no id.'
    : 'is a request, so the message needs an id.';
}

function unchecked(note: string): Finding {
  return { stability: 'unchecked', note, violations: [] };
}
