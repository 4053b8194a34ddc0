import {
  isKnown,
  isPlainFile,
  type Stored,
  sameVersion,
  type UncommittedFile,
  type Version,
} from '@flybridge/protocol';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import { versionOnDisk } from '../checkpoints/disk.ts';
import { combineVersions } from '../review/combine.ts';
import { type Combine, mergeMissingEdits } from '../review/line-edits.ts';
import type { ReviewContext } from '../review/review.ts';
import type { Span } from '../review/span.ts';
import { withChange } from '../review/versions.ts';
import { copyBlobs } from './blobs.ts';

/** Tells a session's part of an uncommitted file from the user's. Kept changes are still the session's. */

export interface OwnPart {
  after: Version;
  doubt?: UncommittedFile['doubt'];
}

const EXECUTABLE = 0o100;
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

const withoutInsertions: Combine = (edits) => ({ edits: edits.filter(({ start, end }) => start < end), clean: true });

/** What each turn did to each file, the earliest first, by the path from the session's folder. */
export async function turnsByFile({ ledger }: ReviewContext): Promise<Map<string, Span[]>> {
  const turns = new Map<string, Span[]>();
  for (const prompt of ledger.progress.history)
    for (const [path, span] of (await ledger.historyOf(prompt)).all)
      turns.set(path, [...(turns.get(path) ?? []), span]);
  return turns;
}

/**
 * The committed version with only the session's changes, or undefined if it has none that are uncommitted. The turns are
 * taken back from the file on disk, which leaves the user's version, and the difference from that is merged into the commit's.
 */
export async function ownPartOf(
  reviewContext: ReviewContext,
  git: Git,
  change: PathChange,
  { path, turns }: { path: string; turns: readonly Span[] },
): Promise<OwnPart | undefined> {
  const { store, folder, ledger } = reviewContext;
  const { before, after } = change;
  const last = turns.at(-1);
  // What changes during background work is listed, but belongs to no turn.
  if (!last) return ledger.spans.session.get(path) && { after, doubt: 'uncertain' };
  const doubts = [...last.doubts, ...(ledger.spans.session.get(path)?.doubts ?? [])];
  const isUncertain = doubts.includes('background') || (doubts.includes('overlap') && doubts.includes('unnamed'));
  const part = (version: Version): OwnPart | undefined =>
    sameVersion(version, before) ? undefined : { after: version, doubt: isUncertain ? 'uncertain' : undefined };
  if (turns.some(({ base, head }) => !isKnown(base) || !isKnown(head))) return part(after);

  const disk = await versionOnDisk(store, folder, path, last.head);
  /** Checkpoints hold raw bytes, and commits hold them after the repository's filters and line-end settings. */
  const filtered = async (raw: Stored, like: Stored): Promise<Version> => {
    const keepsMode = isPlainFile(disk) && (raw.mode & EXECUTABLE) === (disk.mode & EXECUTABLE);
    const mode = keepsMode ? like.mode : raw.mode & EXECUTABLE ? 0o100755 : 0o100644;
    if (isPlainFile(disk) && disk.oid === raw.oid) return { oid: like.oid, mode };
    if (isPlainFile(before) && before.oid === raw.oid) return { oid: raw.oid, mode };
    const input = await store.read(raw.oid, path);
    const oid = await lineOf(git(['hash-object', '-w', `--path=${change.path}`, '--stdin'], { input, hooks: true }));
    return (await copyBlobs(git, store, [{ oid, mode }]))({ oid, mode });
  };

  if (before === null) {
    if (!turns.some(({ base }) => base === null)) return { after, doubt: 'untracked' };
    const made = await withoutLinesAddedBetween(reviewContext, path, turns, lastOwnVersion(reviewContext, path, last));
    if (!isPlainFile(made) || !isPlainFile(after)) return part(made && after);
    const own = await filtered(made, after);
    if (!isPlainFile(own) || own.oid === after.oid) return part(after);
    // Only what the user has added is left out. Lines that they have deleted or rewritten must not come back.
    const { oid } = (await combineVersions(store, [own, after, after], withoutInsertions)) ?? after;
    return part({ oid, mode: own.mode });
  }
  let others = disk;
  for (const { base, head } of turns.toReversed()) others = await withChange(store, others, head, base);
  if (sameVersion(others, disk)) return undefined;
  if (!isPlainFile(others) || !isPlainFile(after)) return part(after);
  const from = await filtered(others, after);
  if (!isPlainFile(from) || !isPlainFile(before) || sameVersion(from, before)) return part(after);
  // Lines of two pointers would make one that names no file.
  if ((await store.read(after.oid, path)).indexOf(LFS_POINTER) === 0) return part(after);
  // The commit may have some of the session's changes already.
  const { oid } = (await combineVersions(store, [from, after, before], mergeMissingEdits)) ?? after;
  return part({ oid, mode: from.mode === after.mode ? before.mode : after.mode });
}

/** Unlike a turn's, this version lacks the hunks that have been reverted. */
function lastOwnVersion({ ledger }: ReviewContext, path: string, lastTurn: Span): Version {
  const edits = [...ledger.steps.all.values()].flatMap((step) => step.edits);
  const reviewed = edits.findLast((edit) => edit.list === 'session' && edit.path === path)?.after;
  return (ledger.spans.session.get(path) ?? reviewed ?? lastTurn).head;
}

/** A version of a new file, without the lines that the user added to it between two turns. */
async function withoutLinesAddedBetween(
  { store, ledger }: ReviewContext,
  path: string,
  turns: readonly Span[],
  version: Version,
): Promise<Version> {
  // What a revert or an undo has put back is not the user's writing.
  const restored = [...ledger.steps.all.values()]
    .filter(({ writes }) => writes.length > 0)
    .flatMap(({ edits }) => edits.filter((edit) => edit.path === path).map(({ after }) => after.head));
  let own = version;
  for (let at = turns.length - 1; at > 0; at--) {
    const [left = null, found = null] = [turns[at - 1]?.head, turns[at]?.base];
    if (!isPlainFile(left) || !isPlainFile(found)) break;
    if ([left, ...restored].some((one) => sameVersion(one, found))) continue;
    const { oid } = (await combineVersions(store, [left, found, found], withoutInsertions)) ?? found;
    own = await withChange(store, own, found, { oid, mode: found.mode });
  }
  return own;
}
