/**
 * Says in plain words why a value breaks a schema. Ajv decides what is valid, but for a union it lists why each branch
 * failed. So this walks down the parts that Ajv refuses, and at a union follows only the branch that was meant.
 */

import type { Violation } from '@flybridge/protocol';
import { closest, distance } from 'fastest-levenshtein';
import { isRecord } from '../../agents/wire/json.ts';
import type { Node, Schema } from './schemas.ts';

type Path = Violation['path'];

/** A list of a thousand bad items has one cause. */
const MAX_VIOLATIONS = 20;

/** Enough of a value to know it by. */
const QUOTED_CHARACTERS = 60;

/** A name this few edits from the right one is taken for a slip. */
const SLIP_EDITS = 2;

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  object: 'an object',
  array: 'an array',
  null: 'null',
};

export function explain(schema: Schema, node: Node, value: unknown, path: Path): Violation[] {
  const errors = schema.errors(node, value);
  if (errors.length === 0) return [];
  const types = typesOf(schema, node);
  if (!fits(types, value)) return [{ path, problem: `is ${describe(value)}, but must be ${typeList(types)}.` }];

  const branches = node.oneOf ?? node.anyOf;
  const found = [
    ...missingMembers(node, value, path),
    ...withinMembers(schema, node, value, path),
    ...partsOf(schema, node).flatMap((part) => explain(schema, part, value, path)),
    ...(branches ? withinUnion(schema, branches, value, path) : []),
  ];
  if (found.length > 0) return distinct(found).slice(0, MAX_VIOLATIONS);
  if ('const' in node) return [notOneOf([node.const], value, path)];
  return [{ path, problem: `${plainly(errors.at(-1))}.` }];
}

function missingMembers({ required = [], properties = {} }: Node, value: unknown, path: Path): Violation[] {
  if (!isRecord(value)) return [];
  const strangers = Object.keys(value).filter((key) => !Object.hasOwn(properties, key));
  return required
    .filter((key) => !Object.hasOwn(value, key))
    .map((key) => {
      const slip = slipOf(key, strangers);
      return {
        path: [...path, key],
        problem: `is required, but missing.${slip ? ` Is ${quote(slip)} meant to be it?` : ''}`,
      };
    });
}

function withinMembers(schema: Schema, node: Node, value: unknown, path: Path): Violation[] {
  const { properties = {}, additionalProperties, items } = node;
  const members = Array.isArray(value) ? value.entries() : Object.entries(isRecord(value) ? value : {});
  const found: Violation[] = [];
  for (const [key, inner] of members) {
    const rule =
      typeof key === 'number' ? items : Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (typeof rule === 'object') found.push(...explain(schema, rule, inner, [...path, key]));
    if (found.length >= MAX_VIOLATIONS) break;
  }
  return found;
}

function withinUnion(schema: Schema, branches: Node[], value: unknown, path: Path): Violation[] {
  if (branches.some((branch) => schema.errors(branch, value).length === 0)) return [];
  const fitting = branches.filter((branch) => fits(typesOf(schema, branch), value));
  if (fitting.length > 0 && fitting.every((branch) => 'const' in branch))
    return [
      notOneOf(
        fitting.map((branch) => branch.const),
        value,
        path,
      ),
    ];

  const nearest = (candidates: Node[]): Violation[] =>
    candidates.map((branch) => explain(schema, branch, value, path)).sort(byNearness)[0] ?? [];
  const [tag] =
    fitting.flatMap((branch) => Object.entries(branch.properties ?? {})).find(([, rule]) => 'const' in rule) ?? [];
  if (tag === undefined || !isRecord(value)) return nearest(fitting);

  // A branch without a value for the tag is for what has no tag or, if it names the tag, for values still to come.
  const tagOf = (branch: Node): unknown => branch.properties?.[tag]?.const;
  const named = fitting.filter((branch) => tagOf(branch) === value[tag]);
  const open = fitting.filter((branch) => tagOf(branch) === undefined && branch.properties?.[tag]);
  const meant = named.length > 0 ? named : open;
  if (meant.length > 0) return nearest(meant);
  return [
    notOneOf(
      fitting.map(tagOf).filter((known) => known !== undefined),
      value[tag],
      [...path, tag],
    ),
  ];
}

/** The branch that was meant is the one of which the least is missing. */
function byNearness(a: Violation[], b: Violation[]): number {
  const missing = (found: Violation[]): number =>
    found.filter(({ problem }) => problem.startsWith('is required')).length;
  return missing(a) - missing(b) || a.length - b.length;
}

function notOneOf(allowed: unknown[], value: unknown, path: Path): Violation {
  const choices = `${allowed.length > 2 ? 'one of ' : ''}${orList(allowed.map(quote))}`;
  if (value === undefined) return { path, problem: `is missing. It must be ${choices}.` };
  const slip = typeof value === 'string' && slipOf(value, allowed.map(String));
  return {
    path,
    problem: `is ${quote(value)}, ${slip ? `which is unknown. Is ${quote(slip)} meant?` : `but must be ${choices}.`}`,
  };
}

function slipOf(name: string, others: string[]): string | undefined {
  if (others.length === 0 || name.length > QUOTED_CHARACTERS) return undefined;
  const other = closest(name, others);
  // Between short names, any two are that close.
  return distance(name.toLowerCase(), other.toLowerCase()) <= Math.min(SLIP_EDITS, name.length / 3) ? other : undefined;
}

function partsOf(schema: Schema, { $ref, allOf = [] }: Node): Node[] {
  return $ref ? [schema.definition($ref), ...allOf] : allOf;
}

/** The JSON types that a node allows. None stands for any. */
function typesOf(schema: Schema, node: Node): string[] {
  if (node.type) return [node.type].flat();
  const ofPart = partsOf(schema, node)
    .map((part) => typesOf(schema, part))
    .find(({ length }) => length > 0);
  const ofBranches = (node.oneOf ?? node.anyOf ?? []).map((branch) => typesOf(schema, branch));
  return ofPart ?? (ofBranches.some(({ length }) => length === 0) ? [] : [...new Set(ofBranches.flat())]);
}

function fits(types: string[], value: unknown): boolean {
  return types.length === 0 || types.includes(typeOf(value)) || (types.includes('integer') && Number.isInteger(value));
}

function typeOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'object') return TYPE_NAMES[typeOf(value)] ?? '';
  return typeof value === 'boolean' ? String(value) : `the ${typeof value} ${quote(value)}`;
}

function typeList(types: string[]): string {
  return orList(types.map((type) => TYPE_NAMES[type] ?? type));
}

function orList(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

function quote(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length > QUOTED_CHARACTERS ? `${json.slice(0, QUOTED_CHARACTERS)}…` : json;
}

/** For the few keywords that the walk does not follow. */
function plainly(error: { keyword: string; message?: string } | undefined): string {
  if (error?.keyword === 'not') return 'has a form that the schema rules out here';
  if (error?.keyword === 'oneOf') return 'fits more than one of the forms that the schema allows';
  return (error?.message ?? 'is not valid').replace('NOT', 'not').replace('>=', 'at least').replace('<=', 'at most');
}

function distinct(found: Violation[]): Violation[] {
  return [...new Map(found.map((violation) => [JSON.stringify(violation.path), violation])).values()];
}
