/** JSON text laid out for reading. A lone string is shown as itself, and text that was shortened stays as it is. */
export function readableJson(json: string): string {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'string' ? value : JSON.stringify(value, null, 2);
  } catch {
    return json;
  }
}

/** Agents announce a call with an empty input, and fill it in later. */
export function hasContent(json: string | undefined): json is string {
  return json !== undefined && !['{}', '[]', '""'].includes(json);
}
