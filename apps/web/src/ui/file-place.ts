/** Places in files, as people and agents write them. */

export interface FilePlace {
  path: string;
  line?: number;
  column?: number;
}

/** Of a range or a list, the start counts. */
const POSITIONS = [
  // `:12`, `:12:5`, `:12-20`, `:12,30`, `#L12`, `#L12C5` and `#L12-L20`
  /[:：#]L?(\d{1,9})(?:[:C](\d{1,9}))?(?:(?:[-–]|, ?)L?\d+(?:[:C]\d+)?){0,20}:?$/,
  // As compilers write it: `(12,5)`
  /\((\d{1,9}), ?(\d{1,9})\)$/,
  / \(lines? (\d{1,9})(?:[-–]\d+)?\)$/,
];

/** What stands before a full path in a `file:` URL, or in a link for an editor. */
const LOCAL_URL = /^(?:file:(?:\/\/(?:localhost)?)?|(?:vscode(?:-insiders)?|cursor|windsurf|zed):\/\/file)(?=\/)/i;

export function splitPlace(text: string): FilePlace {
  const found = POSITIONS.map((position) => position.exec(text)).find(Boolean);
  if (!found) return { path: text };
  return { path: text.slice(0, found.index), line: Number(found[1]), column: Number(found[2]) || undefined };
}

/** The place that a link's target names. One with any other scheme names none. */
export function placeOfLink(href: string): FilePlace | undefined {
  const target = href.replace(LOCAL_URL, '').replace(/\?\w+=[^#]*|#(?!L?\d+(?:[-–:C]L?\d+)*$).*/g, '');
  const place = splitPlace(decoded(target).replace(/^\/(?=[a-z]:[/\\])/i, ''));
  return /^[a-z][a-z\d+.-]+:/i.test(place.path) ? undefined : place;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** What a written path may mean, the likeliest first. `from` is the folder of the document that it stands in. */
export function readingsOf(path: string, { from, home }: { from?: string; home?: string }): string[] {
  if (home && path.startsWith('~/')) return [home + path.slice(1)];
  const slashed = path.replaceAll('\\', '/');
  const beside = from && !slashed.startsWith('/') ? [`${from}/${slashed}`] : [];
  return [...new Set([...beside, path, slashed, slashed.replace(/^[@/]/, '')])].filter(Boolean);
}
