import type { SessionState } from '@flybridge/protocol';
import type { Store } from '../../../store/store.ts';
import type { Shells } from '../../terminals/shells/shells.ts';
import type { Reviews } from '../review/reviews.ts';
import type { Worktrees } from './worktrees.ts';

/** What work on worktrees needs from the core. */
export interface WorktreeContext {
  store: Store;
  reviews: Reviews;
  worktrees: Worktrees;
  shells: Shells;
  /** Aborts when the bridge shuts down. */
  closing: AbortSignal;
}

export type Place = Pick<SessionState, 'id' | 'folder' | 'worktree'>;
