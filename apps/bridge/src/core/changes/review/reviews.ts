import { EventEmitter } from 'node:events';
import type { Transcript } from '@flybridge/acp';
import { isWithin } from '../../../platform/files/confinement.ts';
import type { Journal } from '../../journal/journal.ts';
import type { Checkpoints } from '../checkpoints/checkpoints.ts';
import { Review } from './review.ts';

/** The reviews of all sessions in memory, which may be at work in the same files. */
export class Reviews extends EventEmitter<{ wrote: [file: string] }> {
  readonly checkpoints: Checkpoints;
  readonly #all = new Set<Review>();
  /** The edits that run or wait, each with a promise of its end. */
  readonly #edits = new Set<{ folder: string; ended: Promise<unknown> }>();

  constructor(checkpoints: Checkpoints) {
    super();
    // Each check that runs listens.
    this.setMaxListeners(0);
    this.checkpoints = checkpoints;
  }

  open(journal: Journal, transcript: Transcript): Review {
    const review = new Review(this, journal, transcript);
    this.#all.add(review);
    return review;
  }

  forget(review: Review): void {
    this.#all.delete(review);
  }

  /** Those whose folder has files in common with this one. */
  near(folder: string): Review[] {
    return [...this.#all].filter((review) => overlap(folder, review.folder));
  }

  /**
   * Does work that writes files in a folder for the user, so that no session takes them for its agent's. The work gives
   * `wrote` the full path of each. It waits only for edits to the same files. `owner` is the review whose step it is.
   */
  edit<T>(folder: string, work: (wrote: (file: string) => void) => Promise<T>, owner?: Review): Promise<T> {
    const earlier = [...this.#edits].filter((other) => overlap(folder, other.folder));
    const result = Promise.all(earlier.map(({ ended }) => ended)).then(() => {
      const written = new Set<string>();
      // Every edit pauses reviews in the same order, so no two can wait for each other.
      const paused = [...this.#all].filter((review) => review === owner || overlap(folder, review.folder));
      if (owner && !this.#all.has(owner)) paused.push(owner);
      const whilePaused = paused.reduce<() => Promise<T>>(
        (inner, review) => () => review.pauseWhile(written, inner, review === owner),
        () =>
          work((file) => {
            written.add(file);
            this.emit('wrote', file);
          }),
      );
      return whilePaused();
    });
    const edit = { folder, ended: result.catch(() => {}).then((): boolean => this.#edits.delete(edit)) };
    this.#edits.add(edit);
    return result;
  }
}

function overlap(folder: string, other: string): boolean {
  return isWithin(folder, other) || isWithin(other, folder);
}
