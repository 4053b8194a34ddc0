/** Far deeper than any real value, and within what `JSON.stringify` can write again. */
export const MAX_JSON_DEPTH = 1_000;

/** Tells without parsing, since a line of nothing but brackets would take gigabytes to parse. */
export function nestsTooDeeply(json: string): boolean {
  if (json.length <= MAX_JSON_DEPTH) return false;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') at = endOfString(json, at);
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}

/** Whether the text opens an object and never closes it, as JSON does that was cut off. */
export function isUnclosedObject(json: string): boolean {
  if (!json.trimStart().startsWith('{')) return false;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') at = endOfString(json, at);
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return false;
  }
  return true;
}

function endOfString(json: string, start: number): number {
  for (let at = json.indexOf('"', start + 1); at !== -1; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return json.length;
}
