import v1Stable from '@agentclientprotocol/sdk/schema/v1/schema.json' with { type: 'json' };
import v1Unstable from '@agentclientprotocol/sdk/schema/v1/schema.unstable.json' with { type: 'json' };
import v2Stable from '@agentclientprotocol/sdk/schema/v2/schema.json' with { type: 'json' };
import v2Unstable from '@agentclientprotocol/sdk/schema/v2/schema.unstable.json' with { type: 'json' };
import { Ajv2020, type ErrorObject } from 'ajv/dist/2020.js';

/** The keywords that an explanation follows. Ajv knows the rest. */
export interface Node {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  required?: string[];
  properties?: Record<string, Node>;
  additionalProperties?: Node | boolean;
  items?: Node;
  allOf?: Node[];
  anyOf?: Node[];
  oneOf?: Node[];
  'x-method'?: string;
  'x-side'?: string;
}

export interface Definition {
  name: string;
  node: Node;
}

/** One of the SDK's schemas. Any part of it can be validated against, and is compiled when that first happens. */
export class Schema {
  readonly #definitions: Record<string, Node>;
  readonly #ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false, inlineRefs: false });
  readonly #pointers = new Map<unknown, string>();

  constructor({ $defs }: { $defs: object }) {
    this.#definitions = $defs as Record<string, Node>;
    // Without its root, which accepts any params as an extension.
    this.#ajv.addSchema({ $id: 'acp', $defs });
    this.#index($defs, 'acp#/$defs');
  }

  /** The definitions of a method's request, notification and response. */
  ofMethod(method: string): Definition[] {
    return Object.entries(this.#definitions).flatMap(([name, node]) =>
      node['x-method'] === method ? { name, node } : [],
    );
  }

  /** By its name, or by a `$ref` to it. */
  definition(name: string): Node {
    return this.#definitions[name.replace('#/$defs/', '')] ?? {};
  }

  /** Ajv's complaints, of which there are none if the value is valid. */
  errors(node: Node, value: unknown): ErrorObject[] {
    const validate = this.#ajv.getSchema(this.#pointers.get(node) ?? '');
    return !validate || validate(value) ? [] : (validate.errors ?? []);
  }

  #index(part: unknown, pointer: string): void {
    if (typeof part !== 'object' || part === null) return;
    this.#pointers.set(part, pointer);
    for (const [key, inner] of Object.entries(part)) this.#index(inner, `${pointer}/${key}`);
  }
}

const SOURCES = { 1: [v1Stable, v1Unstable], 2: [v2Stable, v2Unstable] } as const;
const loaded = new Map<1 | 2, { stable: Schema; unstable: Schema }>();

export function schemasOf(version: 1 | 2): { stable: Schema; unstable: Schema } {
  const [stable, unstable] = SOURCES[version];
  const schemas = loaded.get(version) ?? { stable: new Schema(stable), unstable: new Schema(unstable) };
  loaded.set(version, schemas);
  return schemas;
}
