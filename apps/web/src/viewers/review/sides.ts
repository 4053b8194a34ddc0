import {
  type Comparison,
  type FileContent,
  type FileDifference,
  isKnown,
  isStored,
  LINK_MODE,
  padOmitted,
  type Unseen,
} from '@flybridge/protocol';
import { formatSize } from '../../ui/size.ts';
import { lineEndNote, sidesOf } from '../monaco/geometry.ts';

/** What there is to show of two versions of a file, and what there is to say because it can't be shown. */

const RUN_BITS = 0o111;
const PERMISSION_BITS = 0o7777;

const WHY_UNSEEN: Record<Unseen, string> = {
  ignored: 'it was ignored by git',
  large: 'it was too large for a checkpoint',
  unreadable: 'it could not be read',
  late: 'it had not been scanned when the prompt left',
};

export type ChangeKind = 'added' | 'deleted' | 'renamed' | 'modified' | 'unknown';

export function kindOf({ from, before, after }: FileDifference): ChangeKind {
  if (after === null) return 'deleted';
  if (!isKnown(before)) return 'unknown';
  return before === null ? 'added' : from === undefined ? 'modified' : 'renamed';
}

/** The editor would end a line at a lone carriage return. Git does not, and the two must count lines alike. */
function textOf(content: FileContent | null): string | undefined {
  if (content === null) return '';
  return content.kind === 'text' ? content.text.replace(/\r(?!\n)/g, '␍') : undefined;
}

/** Undefined if there are no lines that differ. */
export function textsOf(comparison: Comparison): { before: string; after: string } | undefined {
  const [before, after] = [textOf(comparison.before), textOf(comparison.after)];
  if (before === undefined || after === undefined) return undefined;
  return before.replaceAll('\r', '') === after.replaceAll('\r', '')
    ? undefined
    : sidesOf(padOmitted(before, comparison.omitted, 'before'), padOmitted(after, comparison.omitted, 'after'));
}

function describe(content: FileContent | null): string {
  switch (content?.kind) {
    case undefined:
      return 'nothing';
    case 'text':
      return 'a text file';
    case 'link':
      return `a link to ${content.target}`;
    case 'image':
      return `an image of ${formatSize(content.size)}`;
    case 'binary':
      return `a binary file of ${formatSize(content.size)}`;
    case 'large':
      return `a file of ${formatSize(content.size)}, too large to show`;
  }
}

export function notesOn(file: FileDifference, { before, after }: Comparison): string[] {
  const notes: (string | false | undefined)[] = [];
  if (!isKnown(file.before))
    notes.push(`Its earlier state is unknown, since ${WHY_UNSEEN[file.before.unknown]}. A revert leaves it as it is.`);
  if (!isKnown(file.after))
    return [...notes, `It can’t be shown, since ${WHY_UNSEEN[file.after.unknown]}.`].filter(
      (note) => typeof note === 'string',
    );

  const kinds = new Set([before, after].flatMap((side) => side?.kind ?? []));
  const [old, now] = [file.before, file.after];
  const sameBytes = isStored(old) && isStored(now) && old.oid === now.oid;
  if (!sameBytes && (kinds.size > 1 || !(kinds.has('text') || kinds.has('image'))))
    notes.push(
      before && after
        ? `It was ${describe(before)}, and is now ${describe(after)}.`
        : `It ${after ? 'is' : 'was'} ${describe(after ?? before)}.`,
    );
  if (before?.kind === 'text' && after?.kind === 'text') {
    const [endedBefore, endsNow] = [before.text.endsWith('\n'), after.text.endsWith('\n')];
    notes.push(
      lineEndNote(before.text, after.text),
      before.encoding !== after.encoding && `The encoding changes from ${before.encoding} to ${after.encoding}.`,
      before.text !== '' &&
        after.text !== '' &&
        endedBefore !== endsNow &&
        `The last line ${endsNow ? 'gets a' : 'loses its'} line end.`,
    );
  }
  if (isStored(old) && isStored(now) && old.mode !== now.mode && old.mode !== LINK_MODE && now.mode !== LINK_MODE) {
    const [from, to] = [old, now].map(({ mode }) => (mode & PERMISSION_BITS).toString(8));
    const runs = (now.mode & RUN_BITS) !== 0;
    const change =
      runs === ((old.mode & RUN_BITS) !== 0) ? '' : runs ? ': it can now be run' : ': it can no longer be run';
    notes.push(`Its mode changes from ${from} to ${to}${change}.`);
  }
  if (file.from !== undefined && sameBytes) notes.push('It has only been renamed.');
  const lone = before && after ? undefined : (before ?? after);
  notes.push(lone?.kind === 'text' && lone.text === '' && 'The file is empty.');
  return notes.filter((note) => typeof note === 'string');
}
