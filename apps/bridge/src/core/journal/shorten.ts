import { type Abridging, abridge, type Diff, type Entry, isOpen } from '@flybridge/protocol';

/** Thousands of lines, and about what a browser lays out without a noticeable pause. */
const MAX_SHOWN_CHARACTERS = 200_000;

/**
 * Cuts the middle out of a tool call's very long output. The store keeps all of it. A command or a diff's change is never
 * cut, nor is the input of a call that has not ended, since the user may be asked to approve those.
 */
export function shortenForDisplay(entry: Entry, abridging?: Abridging): Entry {
  if (entry.kind !== 'tool' || !entry.body) return entry;
  const { body } = entry;
  return {
    ...entry,
    body: {
      ...body,
      content: body.content.map((item) =>
        item.type === 'text'
          ? { ...item, text: shorten(item.text) }
          : item.type === 'diff' && abridging
            ? abridgeDiff(item, abridging)
            : item,
      ),
      rawInput: isOpen(entry) ? body.rawInput : body.rawInput && shorten(body.rawInput),
      rawOutput: body.rawOutput && shorten(body.rawOutput),
    },
  };
}

function abridgeDiff(diff: Diff, abridging: Abridging): Diff {
  if (diff.oldText === null) return diff;
  const { before, after, omitted } = abridge(diff.oldText, diff.newText, abridging);
  return { ...diff, oldText: before, newText: after, omitted };
}

function shorten(text: string): string {
  const omitted = text.length - MAX_SHOWN_CHARACTERS;
  if (omitted <= 0) return text;
  const half = MAX_SHOWN_CHARACTERS / 2;
  return `${text.slice(0, half)}\n\n… ${omitted.toLocaleString('en')} characters are not shown …\n\n${text.slice(-half)}`;
}
