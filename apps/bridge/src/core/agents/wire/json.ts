/** Reads JSON of unknown shape. It imports nothing, since `@flybridge/acp` would bring zod and the MCP SDK into the schema's worker. */

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A message's members. Trimming also takes off a byte order mark. */
export function parse(text: string): Record<string, unknown> {
  return JSON.parse(text.trim());
}

/** A member of what may be an object. */
export function member(value: unknown, key: string): unknown {
  return isRecord(value) ? value[key] : undefined;
}
