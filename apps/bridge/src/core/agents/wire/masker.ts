import { anyOfPattern, MASK } from '@flybridge/protocol';
import { mask, maskArguments } from '../../../platform/masking.ts';
import {
  MIN_SECRET_CHARACTERS,
  type Secret,
  secretsByName,
  secretsOfHeader,
  secretsOfVariable,
} from '../../../platform/secrets.ts';
import { secretsWithin } from './config-secrets.ts';
import { isRecord } from './json.ts';

/** Many times the keys of any environment. Each is looked for in every line. */
const MAX_SECRETS = 256;

/** A secret is looked for by its start, so that a long one makes the search no slower. */
const PROBE_CHARACTERS = 24;

/** Room for what `mask` allows between a name and its value, with each character escaped. */
const PROBE_GAP = '.{0,64}';

type Holder = 'env' | 'headers';

const HOLDER = '"(?:env|headers|mcpServers)"\\s*:';

const ENCODED = '"terminal_(?:update|output_chunk)"';

/** Takes the values of variables and headers out of one start's traffic, and its keys out of wherever else they appear. */
export class Masker {
  readonly #secrets: Secret[] = [];
  readonly #known = new Set<string>();
  #suspect = new RegExp(HOLDER);

  constructor(secrets: readonly Secret[]) {
    this.#learn(secrets);
  }

  /** One pass over the line, and no copy. If it says no, `value` would find nothing to mask. */
  suspects(line: string): boolean {
    return this.#suspect.test(line);
  }

  text(text: string): string {
    return mask(text, this.#secrets);
  }

  /** Whether what comes next could make the end of this text a secret. */
  endsInPartOfSecret(text: string): boolean {
    return this.#secrets.some((secret) => {
      if (typeof secret !== 'string') return false;
      const tail = text.slice(1 - secret.length);
      for (let at = 0; at < tail.length; at++) if (secret.startsWith(tail.slice(at))) return true;
      return false;
    });
  }

  /** A copy with every secret masked, those included that the value itself gives away. */
  value(value: unknown): unknown {
    const hidden = mapMembers(value, (member, key) => {
      if (key === 'mcpServers') this.#learn(secretsWithin(member));
      return key === 'env' || key === 'headers' ? this.#hideValues(member, key) : undefined;
    });
    return this.#withoutSecrets(hidden);
  }

  #withoutSecrets(value: unknown, key?: string): unknown {
    if (typeof value === 'string') return this.text(key === 'data' ? this.#inBase64(value) : value);
    if (key === 'args' && isWords(value)) return maskArguments(value, this.#secrets);
    if (Array.isArray(value)) return value.map((item) => this.#withoutSecrets(item));
    if (!isRecord(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([name, member]) => [this.text(name), this.#withoutSecrets(member, name)]),
    );
  }

  /** As ACP v2 sends a terminal's output. */
  #inBase64(data: string): string {
    const text = Buffer.from(data, 'base64').toString();
    const masked = this.text(text);
    return masked === text ? data : Buffer.from(masked).toString('base64');
  }

  /** Variables and headers come as `{NAME: value}`, as `[{name, value}]` or, outside the schema, as `["NAME=value"]`. */
  #hideValues(holder: unknown, kind: Holder): unknown {
    if (isRecord(holder))
      return Object.fromEntries(Object.entries(holder).map(([name, value]) => [name, this.#hide(name, value, kind)]));
    if (!Array.isArray(holder)) return this.#hide('', holder, kind);
    return holder.map((item) =>
      isRecord(item) && typeof item.name === 'string' && 'value' in item
        ? { ...item, value: this.#hide(item.name, item.value, kind) }
        : this.#hideValues(item, kind),
    );
  }

  #hide(name: string, value: unknown, kind: Holder): unknown {
    // A tool may report the headers of every response, and those must leave room for keys.
    const ofHeader = this.#secrets.length < MAX_SECRETS / 2 ? secretsOfHeader : secretsByName;
    const secretsOf = kind === 'headers' ? ofHeader : secretsOfVariable;
    if (typeof value === 'string') this.#learn(secretsOf(name, value));
    return value === null ? null : MASK;
  }

  #learn(secrets: readonly Secret[]): void {
    const count = this.#known.size;
    for (const secret of secrets.flatMap(withItsLines)) {
      const id = JSON.stringify(secret);
      if (this.#known.has(id) || this.#known.size >= MAX_SECRETS) continue;
      this.#known.add(id);
      this.#secrets.push(secret);
    }
    if (this.#known.size > count)
      this.#suspect = new RegExp([HOLDER, ENCODED, ...this.#secrets.map(probeFor)].join('|'));
  }
}

/** Output is masked a line at a time. */
function withItsLines(secret: Secret): Secret[] {
  if (typeof secret !== 'string') return [secret];
  return [secret, ...secret.split(/\r?\n/)].filter(({ length }) => length >= MIN_SECRET_CHARACTERS);
}

function isWords(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** Encoders differ in how they escape, so any character but the plainest may also stand as an escape. */
function probeFor(secret: Secret): string {
  if (typeof secret !== 'string') return probeFor(secret.name) + PROBE_GAP + probeFor(secret.value);
  return secret
    .slice(0, PROBE_CHARACTERS)
    .replace(/[^\w-]/g, (character) => `(?:${anyOfPattern([character])}|\\\\u[\\da-fA-F]{4}|\\\\.)`);
}

/** Copies a JSON value. Where `replace` returns something, that stands in for the member and all within it. */
function mapMembers(value: unknown, replace: (member: unknown, key?: string) => unknown, key?: string): unknown {
  const replaced = replace(value, key);
  if (replaced !== undefined) return replaced;
  if (Array.isArray(value)) return value.map((item) => mapMembers(item, replace));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, mapMembers(member, replace, name)]));
}
