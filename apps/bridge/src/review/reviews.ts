import type { Transcript } from '@flybridge/acp';
import type { Checkpoints } from '../checkpoints/checkpoints.ts';
import { Serial } from '../serial.ts';
import type { Journal } from '../sessions/journal.ts';
import { isWithin } from '../workspace/confinement.ts';
import { Review } from './review.ts';

/** The reviews of all sessions in memory, which may be at work in the same files. */
export class Reviews {
  readonly checkpoints: Checkpoints;
  readonly #all = new Set<Review>();
  readonly #edits = new Serial();

  constructor(checkpoints: Checkpoints) {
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
    return [...this.#all].filter((review) => isWithin(folder, review.folder) || isWithin(review.folder, folder));
  }

  /**
   * Does work that writes files in a folder for the user, so that no session takes them for its agent's. The work gives
   * `wrote` the full path of each. `also` is a review elsewhere that must stand still too.
   */
  edit<T>(folder: string, work: (wrote: (file: string) => void) => Promise<T>, also?: Review): Promise<T> {
    return this.#edits.run(() => {
      const written = new Set<string>();
      const paused = [...new Set([...this.near(folder), ...(also ? [also] : [])])];
      const whilePaused = paused.reduce<() => Promise<T>>(
        (inner, review) => () => review.aside(written, inner),
        () => work((file) => written.add(file)),
      );
      return whilePaused();
    });
  }
}
