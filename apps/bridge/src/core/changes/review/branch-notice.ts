import { type EntryId, sameVersion } from '@flybridge/protocol';
import { inBatches } from '../../../platform/serial.ts';
import type { Commit } from '../../../store/commit.ts';
import { versionOnDisk } from '../checkpoints/disk.ts';
import { UNREPORTED_LIST, type Unreported } from './ledger.ts';
import type { ReviewContext } from './review.ts';
import { spansOfTurns } from './rewind.ts';
import { narrowBase } from './versions.ts';

/** Files that are in memory together. */
const AT_ONCE = 16;

/**
 * The records that replace this session's unreported files in a copy of it, whose agent knows only the turns before `prompt`.
 * That agent is told of each change of those turns that a step has taken off the disk, whoever has heard of it before.
 */
export async function unreportedInBranch(reviewContext: ReviewContext, prompt: EntryId): Promise<Commit['records']> {
  const { ledger, store, folder } = reviewContext;
  const steps = [...ledger.steps.all.values()].filter((step) => step.folder === folder && !step.undone);
  const written = new Set(steps.flatMap(({ writes }) => writes.map(({ path }) => path)));
  const known = written.size > 0 ? await spansOfTurns(reviewContext, (turn) => turn < prompt) : [];
  const values = new Map<string, Unreported | undefined>(
    [...ledger.unreported.all.keys()].map((path) => [path, undefined]),
  );
  const candidates = [...known].filter(([path]) => written.has(path));
  await inBatches(candidates, AT_ONCE, async ([path, span]) => {
    const { base, head } = span;
    const disk = await versionOnDisk(store, folder, path, head);
    if (sameVersion(await narrowBase(store, span, disk), head)) return;
    const words = sameVersion(disk, base) ? { version: disk, text: 'back as it was before your changes' } : undefined;
    values.set(path, { known: head, words });
  });
  return [...values].map(([key, value]) => ({
    list: UNREPORTED_LIST,
    key,
    value: value ? JSON.stringify(value) : null,
  }));
}
