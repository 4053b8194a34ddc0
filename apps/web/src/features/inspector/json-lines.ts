import type { Violation } from '@flybridge/protocol';

type Path = Violation['path'];

/** One line of indented JSON. */
export interface JsonLine {
  path: Path;
  /** The member's name, as JSON. */
  key?: string;
  text: string;
  /** `open` and `close` are the two ends of an object or an array. */
  type: 'string' | 'constant' | 'open' | 'close';
  comma: boolean;
}

/** The lines that `JSON.stringify` would indent a value into, each with the path to its value. */
export function* jsonLines(value: unknown, path: Path = [], comma = false): Generator<JsonLine> {
  const name = path.at(-1);
  const key = typeof name === 'string' ? JSON.stringify(name) : undefined;
  const isArray = Array.isArray(value);
  const members = isArray ? [...value.entries()] : typeof value === 'object' ? Object.entries(value ?? {}) : [];
  if (members.length === 0) {
    const type = typeof value === 'string' ? 'string' : value && typeof value === 'object' ? 'open' : 'constant';
    yield { path, key, text: JSON.stringify(value), type, comma };
    return;
  }
  yield { path, key, text: isArray ? '[' : '{', type: 'open', comma: false };
  for (const [index, [inner, member]] of members.entries())
    yield* jsonLines(member, [...path, inner], index < members.length - 1);
  yield { path, text: isArray ? ']' : '}', type: 'close', comma };
}

/** The line of the value at fault or, if that is missing, of the nearest one that should hold it. */
export function lineAt(lines: readonly JsonLine[], path: Path): JsonLine | undefined {
  return lines.findLast((line) => line.type !== 'close' && line.path.every((key, depth) => key === path[depth]));
}
