import { type EntryId, isBusy } from '@flybridge/protocol';
import { noteBranchInPlace } from '../../changes/git/branch-label.ts';
import type { Review } from '../../changes/review/review.ts';
import type { WorktreeCommands } from '../../changes/worktrees/worktree-commands.ts';
import type { Journal } from '../../journal/journal.ts';
import type { TurnHook } from './turn.ts';

/** The hooks that a session gives its turns. Each is made for one turn. */

/** Sets a new worktree up before its first prompt. */
export function worktreeSetUp(commands: WorktreeCommands): TurnHook {
  return {
    start: () => commands.beforeTurn(),
    stop: () => commands.stop(),
    end({ from }) {
      if (from === 'preparing') commands.stop();
    },
  };
}

/** Takes a checkpoint at each end of the turn. `begunAt` is for a turn that the agent has begun by itself. */
export function checkpoints(review: Review, entryId: EntryId, begunAt?: number): TurnHook {
  let takeLast: (() => Promise<void>) | undefined;
  return {
    async start() {
      takeLast = await review.beginTurn(entryId, begunAt);
    },
    settle: async () => takeLast?.(),
  };
}

/** Notes the branch at each end of the turn, since the user or the agent may have switched. */
export function branchName(journal: Journal, closing: AbortSignal): TurnHook {
  // Without git, or without the folder, the list keeps the name that it has.
  const note = (): Promise<void> => noteBranchInPlace(journal, closing).catch(() => {});
  // Neither the prompt nor the turn's end waits for it.
  const first = note();
  return { end: () => void first.then(note) };
}

/** Adds the turn's length to the session's, by a clock that never jumps. */
export function workedTime(journal: Journal): TurnHook {
  const start = performance.now();
  return { end: () => journal.patch({ workedMs: journal.state.workedMs + Math.round(performance.now() - start) }) };
}

/** Moves the session up the list, and marks it as unread, which is what notifications follow. */
export function notification(journal: Journal): TurnHook {
  return {
    end({ outcome: { kind } }) {
      // The session reports a failure or a shutdown itself, since either can come without a turn.
      if (kind === 'failed' || kind === 'interrupted') return;
      if (kind !== 'stopped') markUnread(journal, { finished: kind === 'finished' });
      journal.patch({ updatedAt: Date.now() });
    },
  };
}

export function markUnread(journal: Journal, { finished }: { finished: boolean }): void {
  if (!journal.state.draft) journal.patch({ unread: { at: Date.now(), finished } });
}

/** Runs a racer's check, unless another turn has followed at once. So it comes after the hook that begins the next. */
export function worktreeCheck(commands: WorktreeCommands, journal: Journal): TurnHook {
  return {
    end({ outcome }) {
      if (outcome.kind === 'finished' && !isBusy(journal.state)) commands.afterTurn();
    },
  };
}
