import {
  type ChangedFile,
  differenceId,
  type Hunk,
  isPlainFile,
  Refusal,
  type ReviewScope,
  type Selection,
  type Stored,
} from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { hunksBetween, nameLines, sameHunk } from './hunks.ts';
import type { ReviewContext } from './review.ts';
import type { Span } from './span.ts';

/** Enough of a line to know it again. */
const QUOTED_CHARACTERS = 80;

export interface Selected {
  /** The spans of whole files, by path. A renamed file has two. */
  spans: [path: string, span: Span][];
  /** Set instead if one hunk was selected. */
  part?: { file: ChangedFile; hunk: Hunk; sides: Record<keyof Hunk, Stored> };
}

/** What a command means. It is refused unless that is still what its page showed. */
export async function select(
  reviewContext: ReviewContext,
  scope: ReviewScope,
  selection: Selection,
  isPartOfAll: (file: ChangedFile) => boolean = () => true,
): Promise<Selected> {
  const spansOf = (files: ChangedFile[]): Selected['spans'] =>
    files
      .flatMap(({ path, from }) => (from === undefined ? path : [from, path]))
      .flatMap((path) => {
        const span = reviewContext.ledger.spans[scope].get(path);
        return span ? [[path, span]] : [];
      });
  const files = await reviewContext.files(scope);
  if ('revision' in selection) {
    if (selection.revision < reviewContext.sameSince || selection.revision > reviewContext.revision)
      throw new Refusal('conflict', 'The changes are no longer those that were shown. Look at them again.');
    return { spans: spansOf(files.filter(isPartOfAll)) };
  }
  const { path, hunk } = selection;
  const file = files.find((listed) => listed.path === path && differenceId(listed) === selection.differenceId);
  if (!file) throw new Refusal('conflict', `${path} has changed since it was shown. Look at it again.`);
  if (!hunk) return { spans: spansOf([file]) };
  const { before, after } = file;
  if (
    !isPlainFile(before) ||
    !isPlainFile(after) ||
    !(await hunksBetween(reviewContext.store, before, after)).some((one) => sameHunk(one, hunk))
  )
    throw new Refusal('invalid', `${path} has no such hunk.`);
  return { spans: [], part: { file, hunk, sides: { before, after } } };
}

/** "line 5: return total;" */
export async function describePart(
  store: ObjectStore,
  { hunk, sides }: NonNullable<Selected['part']>,
): Promise<string> {
  const side = hunk.after[1] > hunk.after[0] ? 'after' : 'before';
  const lines = (await store.read(sides[side].oid)).toString().split('\n');
  const first = lines.slice(...hunk[side]).find((line) => line.trim());
  return [nameLines([hunk]), first?.trim().slice(0, QUOTED_CHARACTERS)].filter(Boolean).join(': ');
}

export function otherScope(scope: ReviewScope): ReviewScope {
  return scope === 'session' ? 'turn' : 'session';
}
