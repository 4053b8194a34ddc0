import type { Entry, EntryId, MessageEntry } from './entry.ts';

/** How text is matched, by the store's search and by the page that marks what was found. */

export interface Excerpt {
  before: string;
  match: string;
  after: string;
}

export interface SearchHit {
  sessionId: string;
  entryId: EntryId;
  source: MessageEntry['role'] | Exclude<Entry['kind'], 'message' | 'turn'>;
  excerpt: Excerpt;
}

export interface SearchResult {
  /** The newest first. */
  hits: SearchHit[];
  /** The search stopped before it had read everything, for want of room or of time. */
  more: boolean;
}

export function unaccented(text: string): string {
  return /[^\0-~]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text;
}

/** Without case and accents, and without the marks of Markdown that a reader does not see. */
export function fold(text: string): string {
  return unaccented(text)
    .toLowerCase()
    .replaceAll('ς', 'σ')
    .replace(/[*`]/g, '')
    .replace(/[\s\0]/g, ' ');
}

/** Where `needle`, which is folded, stands in `text`: at most `limit` stretches, as offsets into the text as it is. */
export function findIn(text: string, needle: string, limit = Number.POSITIVE_INFINITY): [number, number][] {
  const folded = needle ? fold(text) : '';
  const found: [number, number][] = [];
  let offset = 0;
  let foldedOffset = 0;
  /** Moves past the characters that fold to nothing or end by `target`, and with `into` past one that it cuts. */
  const advance = (target: number, into: boolean): number => {
    while (offset < text.length) {
      const code = text.codePointAt(offset) ?? 0;
      const isMarkup = code === 0x2a || code === 0x60;
      const length = code < 0x80 ? Number(!isMarkup) : fold(String.fromCodePoint(code)).length;
      if (into ? foldedOffset >= target && (length > 0 || isMarkup) : foldedOffset + length > target) break;
      foldedOffset += length;
      offset += code > 0xffff ? 2 : 1;
    }
    return offset;
  };
  for (let at = needle ? folded.indexOf(needle) : -1; at !== -1 && found.length < limit; ) {
    found.push([advance(at, false), advance(at + needle.length, true)]);
    at = folded.indexOf(needle, foldedOffset);
  }
  return found;
}
