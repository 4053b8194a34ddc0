import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv2020 } from 'ajv/dist/2020.js';

export interface WireMessage {
  jsonrpc?: string;
  id?: string | number;
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
}

export interface TraceLine {
  t: number;
  from: 'agent' | 'client' | 'stderr';
  msg: WireMessage | string;
}

type Version = 1 | 2;
type Definitions = Record<string, { 'x-method'?: string; 'x-side'?: string; [keyword: string]: unknown }>;

export function schemaDefinitions(file: 'schema' | 'schema.unstable', version: Version = 1): Definitions {
  return JSON.parse(
    readFileSync(
      createRequire(import.meta.url).resolve(`@agentclientprotocol/sdk/schema/v${version}/${file}.json`),
      'utf8',
    ),
  ).$defs;
}

/** Agents' own methods, which no schema has. */
const EXTENSIONS: Definitions = {
  SteerRequest: { 'x-method': '_session/steering', 'x-side': 'agent', required: ['sessionId', 'prompt'] },
  GoalRequest: { 'x-method': '_session/goal', 'x-side': 'agent', required: ['sessionId', 'action'] },
  StartTurnResponse: { 'x-method': '_qwencode/start_turn', 'x-side': 'client', required: ['accepted'] },
};

/** A method is checked against the first of its version's that has it. `older` has those that are older than the SDK's schemas. */
const SCHEMAS: Record<string, Definitions> = {
  'v2-stable': schemaDefinitions('schema', 2),
  'v2-unstable': schemaDefinitions('schema.unstable', 2),
  'v2-extensions': EXTENSIONS,
  'v1-extensions': EXTENSIONS,
  'v1-stable': schemaDefinitions('schema'),
  'v1-unstable': schemaDefinitions('schema.unstable'),
  'v1-older': {
    SetModelRequest: {
      'x-method': 'session/set_model',
      'x-side': 'agent',
      required: ['sessionId', 'modelId'],
      properties: { sessionId: { type: 'string' }, modelId: { type: 'string' } },
    },
  },
};
/** Each test process compiles anew, and checks few messages. Vetting the SDK's schemas and tidying the code would cost more than that. */
const FOR_SHORT_USE = { validateSchema: false, meta: false, inlineRefs: false, code: { optimize: false } };
const ajv = new Ajv2020({ strict: false, validateFormats: false, ...FOR_SHORT_USE }).addSchema(
  Object.entries(SCHEMAS).map(([$id, $defs]) => ({ $id, $defs })),
);

/**
 * The schema's root accepts any params as an extension, so each message is checked against the definition for its
 * own method. `side` is the side that handles the method.
 */
function definitionFor(
  version: Version,
  method: string | undefined,
  sides: string[],
  kind: RegExp,
): string | undefined {
  for (const [id, definitions] of Object.entries(SCHEMAS)) {
    if (!id.startsWith(`v${version}`)) continue;
    for (const [name, definition] of Object.entries(definitions)) {
      if (definition['x-method'] === method && sides.includes(definition['x-side'] ?? '') && kind.test(name))
        return `${id}#/$defs/${name}`;
    }
  }
  return undefined;
}

function problemWith(version: Version, message: WireMessage, answered: string | undefined): string | undefined {
  if (message.jsonrpc !== '2.0') return 'it is not JSON-RPC 2.0';
  if (!message.method && !answered) return 'it answers no open request';
  const [definition, value] = message.method
    ? [
        definitionFor(
          version,
          message.method,
          ['agent', 'protocol'],
          message.id === undefined ? /Notification$/ : /Request$/,
        ),
        message.params,
      ]
    : message.error
      ? [`v${version}-stable#/$defs/Error`, message.error]
      : [definitionFor(version, answered, ['client'], /Response$/), message.result];
  if (!definition) return 'the schema has no such method';
  return ajv.validate(definition, value) ? undefined : `${definition}: ${ajv.errorsText()}`;
}

/** What is wrong with the messages that the client sent in a trace, by the SDK's JSON schema for the version that it last offered. */
export function schemaViolations(trace: readonly TraceLine[]): string[] {
  const open = new Map<unknown, string>();
  let version: Version = 1;
  return trace.flatMap(({ from, msg }) => {
    if (typeof msg === 'string') return [];
    if (from === 'agent' && msg.method && msg.id !== undefined) open.set(msg.id, msg.method);
    if (from !== 'client') return [];
    if (msg.method === 'initialize') version = msg.params?.protocolVersion === 2 ? 2 : 1;
    const problem = problemWith(version, msg, open.get(msg.id));
    if (!msg.method) open.delete(msg.id);
    return problem ? `${JSON.stringify(msg).slice(0, 300)}: ${problem}` : [];
  });
}
