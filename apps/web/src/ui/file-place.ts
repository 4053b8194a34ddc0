/** Places in files, as people and agents write them. */

export interface FilePlace {
  path: string;
  line?: number;
  column?: number;
}

/** `:12`, `:12:5`, `:12-20`, `#L12`, `#L12C5` and `#L12-L20`. Of a range, the start counts. */
const POSITION = /(?::L?|#L)(\d{1,9})(?:[:C](\d{1,9}))?(?:[-–]L?\d+(?:[:C]\d+)?)?$/;

export function splitPlace(text: string): FilePlace {
  const found = POSITION.exec(text);
  if (!found) return { path: text };
  return { path: text.slice(0, found.index), line: Number(found[1]), column: Number(found[2]) || undefined };
}

/** The place that a link's target names. One with a scheme other than `file:` names none. */
export function placeOfLink(href: string): FilePlace | undefined {
  const place = splitPlace(href.replace(/^file:\/\/(localhost)?/i, '').replace(/#(?!L\d).*/, ''));
  if (/^[a-z][a-z\d+.-]+:/i.test(place.path)) return undefined;
  try {
    return { ...place, path: decodeURIComponent(place.path) };
  } catch {
    return place;
  }
}
