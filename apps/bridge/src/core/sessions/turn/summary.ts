import type { ChangedFile, EntryId, TurnEntry } from '@flybridge/protocol';
import { summarise } from '../../changes/review/describe.ts';
import type { Review } from '../../changes/review/review.ts';
import type { Journal } from '../../journal/journal.ts';
import type { TurnHook } from './turn.ts';

/** As many as are read at a glance. The Changes tab has them all. */
const LISTED_FILES = 20;

/** Closes the turn that begins at `first` with its summary, and adds its length to the session's. */
export function summary(journal: Journal, review: Review, first: EntryId): TurnHook {
  const start = performance.now();
  return {
    end({ from }) {
      const ms = Math.round(performance.now() - start);
      journal.patch({ workedMs: journal.state.workedMs + ms });
      // The prompt has not reached the agent, or is sent again after a sign-in.
      if (from === 'preparing' || journal.state.heldPrompt === first) return;
      const entry: TurnEntry = { kind: 'turn', id: journal.nextEntryId(), at: Date.now(), first, ms };
      journal.change({ op: 'put', entry });
      review.changedInTurn(first).then(
        (files) => files.length > 0 && journal.change({ op: 'put', entry: { ...entry, changes: changesOf(files) } }),
        // The session's state says why its changes can't be followed.
        () => {},
      );
    },
  };
}

function changesOf(files: readonly ChangedFile[]): TurnEntry['changes'] {
  const listed = files
    .slice(0, LISTED_FILES)
    .map(({ path, after, lines }) => ({ path, deleted: after === null, lines }));
  return { ...summarise(files), listed };
}
