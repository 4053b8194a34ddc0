import type { SessionState } from '@flybridge/protocol';
import type { Journal } from '../../journal/journal.ts';
import type { Review } from '../review/review.ts';
import type { WorktreeCommands } from './worktree-commands.ts';

/** What work on a worktree needs of a session that uses it. */
export interface WorktreeSession {
  readonly state: SessionState;
  readonly journal: Journal;
  readonly review: Review;
  readonly worktreeCommands: WorktreeCommands;
  /** Stops its agent. */
  stop(): Promise<void>;
}
