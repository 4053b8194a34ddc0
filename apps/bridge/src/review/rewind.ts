import { type EntryId, type Params, type RestoreOutcome, versionId } from '@flybridge/protocol';
import type { SpanEdit } from './ledger.ts';
import { tellRevert, toBase } from './revert.ts';
import type { Desk } from './review.ts';
import { carry, extend, isEmpty, type Span } from './span.ts';
import { nameFiles, restore, type Written } from './steps.ts';

/** What the turns from this prompt on did, kept or not. */
export async function spansSince({ ledger, store }: Desk, prompt: EntryId): Promise<Map<string, Span>> {
  const spans = new Map<string, Span>();
  /** A turn may start from where an earlier one ended, if those between them were taken back. */
  const byHead = new Map<string, Span>();
  for (const turn of ledger.standing.history.filter((id) => id >= prompt).sort((a, b) => a - b)) {
    for (const [path, span] of (await ledger.historyOf(turn)).all) {
      const earlier = byHead.get(`${versionId(span.base)} ${path}`) ?? spans.get(path);
      const joined = await extend(store, earlier, { before: span.base, after: span.head }, span);
      await ledger.pinVersions([joined.base], [span.base, earlier?.base ?? null]);
      spans.set(path, joined);
      byHead.set(`${versionId(joined.head)} ${path}`, joined);
    }
  }
  return new Map([...spans].filter(([, span]) => !isEmpty(span)));
}

/** Takes back what the session did from a prompt on. */
export async function rewindFiles(
  desk: Desk,
  wrote: (file: string) => void,
  { entryId, choices }: Params<'rewind.files'>,
): Promise<RestoreOutcome> {
  const { ledger, store, folder } = desk;
  async function editsFor({ path, wanted: { target } }: Written): Promise<SpanEdit[]> {
    const [session, turn] = [ledger.spans.session.get(path), ledger.spans.turn.get(path)];
    const edits: SpanEdit[] = turn
      ? [{ list: 'turn', path, before: turn, after: { ...turn, base: target, head: target } }]
      : [];
    if (session)
      edits.push({ list: 'session', path, before: session, after: (await carry(store, session, target, 'base')).span });
    return edits;
  }
  return restore(desk, wrote, {
    folder,
    wanted: [...(await spansSince(desk, entryId))].map(([path, span]) => toBase(path, span)),
    choices,
    describe: (paths) => `Rewound ${nameFiles(paths)}`,
    editsFor,
    tell: (write) => tellRevert(write, 'an earlier prompt'),
    rewoundTo: entryId,
  });
}
