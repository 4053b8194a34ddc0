import { Transform } from 'node:stream';

/** A document that has not come to its content after this much gets the script there and then. */
const MAX_OPENING_BYTES = 16 * 1024;

/** What may stand before the first thing in the head. A script before the doctype would put the page in quirks mode. */
const OPENING_PART =
  /\xef\xbb\xbf|\s+|<!--.*?-->|<\?xml[^>]*>|<!doctype[^>]*>|<(?:html|head)(?=[\s>])(?:[^>"']|"[^"]*"|'[^']*')*>/isy;
/** The start of one of those, cut off by the end of what has come. */
const MAY_GO_ON = /^(?:\xef\xbb?$|<[^>]{0,8}$|<!|<\?|<(?:html|head)\s|$)/i;
const UTF_16 = /^(?:\xff\xfe|\xfe\xff)/;

/** Puts `tag` before all of an HTML document's own scripts. The rest streams through as it comes. */
export function addScript(tag: string): Transform {
  let held: Buffer | undefined = Buffer.alloc(0);
  const release = (isEnd: boolean): Buffer | undefined => {
    if (!held) return undefined;
    const [bytes, text] = [held, held.toString('latin1', 0, MAX_OPENING_BYTES)];
    let at = 0;
    for (OPENING_PART.lastIndex = 0; OPENING_PART.test(text); ) at = OPENING_PART.lastIndex;
    if (!isEnd && bytes.length < MAX_OPENING_BYTES && MAY_GO_ON.test(text.slice(at))) return undefined;
    held = undefined;
    return UTF_16.test(text) ? bytes : Buffer.concat([bytes.subarray(0, at), Buffer.from(tag), bytes.subarray(at)]);
  };
  return new Transform({
    transform(chunk: Buffer, _, done) {
      if (!held) return done(null, chunk);
      held = Buffer.concat([held, chunk]);
      done(null, release(false));
    },
    flush: (done) => done(null, release(true)),
  });
}
