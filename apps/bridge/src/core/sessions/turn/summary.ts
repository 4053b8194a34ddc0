import type { ChangedFile, EntryId, TurnEntry } from '@flybridge/protocol';
import { summarise } from '../../changes/review/describe.ts';
import type { Review } from '../../changes/review/review.ts';
import type { Journal } from '../../journal/journal.ts';
import type { Used } from './record-usage.ts';

/** As many as are read at a glance. The Changes tab has them all. */
const LISTED_FILES = 20;

/**
 * Closes the turn that begins at `first` with its summary. Call the returned function as the
 * turn ends, and again if the agent reports its cost later.
 */
export function summaryWriter(journal: Journal, review: Review, first: EntryId): (used: Used) => void {
  let entry: TurnEntry | undefined;
  const put = (fields: Partial<TurnEntry>): void => {
    entry &&= { ...entry, ...fields };
    if (entry) journal.change({ op: 'put', entry });
  };
  return ({ time: ms, cost }) => {
    if (!entry) {
      entry = { kind: 'turn', id: journal.nextEntryId(), at: Date.now(), first, ms };
      review.changedInTurn(first).then(
        (files) => files.length > 0 && put({ changes: changesOf(files) }),
        // The session's state says why its changes can't be followed.
        () => {},
      );
    }
    put({ cost });
  };
}

function changesOf(files: readonly ChangedFile[]): TurnEntry['changes'] {
  const listed = files
    .slice(0, LISTED_FILES)
    .map(({ path, after, lines }) => ({ path, deleted: after === null, lines }));
  return { ...summarise(files), listed };
}
