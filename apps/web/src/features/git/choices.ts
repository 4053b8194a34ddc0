import {
  type ChosenFile,
  differenceId,
  type FileDifference,
  type Hunk,
  type UncommittedFile,
} from '@flybridge/protocol';

/** What the user has chosen to commit of a file. */
export interface FileChoice {
  included: boolean;
  /** Only the session's changes, and not the other edits to the file. */
  ownOnly: boolean;
  /** The hunks that are taken, if not all are. They are of the difference `of`. */
  some?: { hunks: Hunk[]; of: string };
}

/** The difference that a choice is about. */
export function differenceOf(file: UncommittedFile, { ownOnly }: Pick<FileChoice, 'ownOnly'>): FileDifference {
  const { path, before, after, lines } = { ...file, ...(ownOnly && file.own) };
  return { path, before, after, lines };
}

/**
 * By default, the session's own changes unless they are in doubt. A file that has changed since its hunks were picked is left
 * out, since taking all of it would commit what the user had excluded.
 */
export function choiceFor(file: UncommittedFile, made: FileChoice | undefined): FileChoice {
  const ownOnly = file.own !== undefined;
  if (!made) return { included: ownOnly && !file.doubt, ownOnly };
  const isOutdated =
    (made.ownOnly && !ownOnly) || (made.some && made.some.of !== differenceId(differenceOf(file, made)));
  return isOutdated ? { included: false, ownOnly } : made;
}

export function hasHunk({ included, some }: FileChoice, hunk: Hunk): boolean {
  return included && (!some || some.hunks.some(({ before }) => String(before) === String(hunk.before)));
}

export function toggleHunk(file: UncommittedFile, choice: FileChoice, all: readonly Hunk[], hunk: Hunk): FileChoice {
  const hunks = all.filter((one) => hasHunk(choice, one) !== (one === hunk));
  const isPart = hunks.length > 0 && hunks.length < all.length;
  const some = isPart ? { hunks, of: differenceId(differenceOf(file, choice)) } : undefined;
  return { included: hunks.length > 0, ownOnly: choice.ownOnly, some };
}

export function asChosen(file: UncommittedFile, choice: FileChoice): ChosenFile {
  const { ownOnly, some } = choice;
  return { path: file.path, differenceId: differenceId(differenceOf(file, choice)), ownOnly, hunks: some?.hunks };
}
