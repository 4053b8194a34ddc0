import { type ChangedFile, type EntryId, type Params, type RestoreOutcome, versionId } from '@flybridge/protocol';
import { inBatches } from '../../../platform/serial.ts';
import { versionOnDisk } from '../checkpoints/disk.ts';
import type { SpanEdit } from './ledger.ts';
import { listSpans } from './listing.ts';
import { tellRevert, toBase } from './revert.ts';
import type { ReviewContext } from './review.ts';
import { carry, emptyAt, extend, isEmpty, isOnDisk, type Span, seenAs } from './span.ts';
import { FILES_AT_ONCE, nameFiles, restore, type Written } from './steps.ts';

/** Files that are in memory together. */
const READ_AT_ONCE = 16;

/** What some of the turns did, kept or not. */
export async function spansOfTurns(
  { ledger, store }: ReviewContext,
  isIncluded: (prompt: EntryId) => boolean,
): Promise<Map<string, Span>> {
  const spans = new Map<string, Span>();
  /** A turn may start from where an earlier one ended, if those between them were taken back. */
  const byHead = new Map<string, Span>();
  for (const turn of ledger.progress.history.filter(isIncluded).sort((a, b) => a - b)) {
    await inBatches([...(await ledger.historyOf(turn)).all], FILES_AT_ONCE, async ([path, span]) => {
      const earlier = byHead.get(`${versionId(span.base)} ${path}`) ?? spans.get(path);
      const joined = await extend(store, earlier, { before: span.base, after: span.head }, span);
      await ledger.pinVersions([joined.base], [span.base, earlier?.base ?? null]);
      spans.set(path, joined);
      byHead.set(`${versionId(joined.head)} ${path}`, joined);
    });
  }
  return new Map([...spans].filter(([, span]) => !isEmpty(span)));
}

/** What the turns from this prompt on did, and is still on disk. */
async function spansSince(reviewContext: ReviewContext, prompt: EntryId): Promise<Map<string, Span>> {
  const { ledger, store, folder } = reviewContext;
  const done = await spansOfTurns(reviewContext, (turn) => turn >= prompt);
  const spans = await inBatches([...done], READ_AT_ONCE, async ([path, span]) => {
    const now = await seenAs(store, span, await versionOnDisk(store, folder, path, span.head));
    await ledger.pinVersions([now.head], [span.head]);
    return [path, now] as const;
  });
  return new Map(spans.filter(([, span]) => isOnDisk(span)));
}

/** What `rewindFiles` would take back. */
export async function listSince(reviewContext: ReviewContext, prompt: EntryId): Promise<ChangedFile[]> {
  return listSpans(reviewContext.store, await spansSince(reviewContext, prompt));
}

/** Takes back what the session did from a prompt on. */
export async function rewindFiles(
  reviewContext: ReviewContext,
  wrote: (file: string) => void,
  { entryId, choices }: Params<'rewind.files'>,
): Promise<RestoreOutcome> {
  const { ledger, store, folder } = reviewContext;
  async function editsFor({ path, before, wanted: { target, since } }: Written): Promise<SpanEdit[]> {
    const [session, turn] = [ledger.spans.session.get(path) ?? emptyAt(before, since), ledger.spans.turn.get(path)];
    const { span: after } = await carry(store, session, target, 'base');
    const edits: SpanEdit[] = [{ list: 'session', path, before: session, after }];
    return turn
      ? [...edits, { list: 'turn', path, before: turn, after: { ...turn, base: target, head: target } }]
      : edits;
  }
  return restore(reviewContext, wrote, {
    folder,
    wanted: [...(await spansSince(reviewContext, entryId))].map(([path, span]) => toBase(path, span)),
    choices,
    describe: (paths) => `Rewound ${nameFiles(paths)}`,
    editsFor,
    tell: (write) => tellRevert(write, 'an earlier prompt'),
  });
}
