import type { GIT_METHODS } from '@flybridge/protocol/methods';
import { orNothing } from '../../../platform/git/git.ts';
import { branchesOf } from '../../../platform/git/repository.ts';
import type { Handlers } from '../../journal/handlers.ts';
import { summarise } from '../review/describe.ts';
import type { WorktreeContext } from '../worktrees/context.ts';
import { noteBranchInPlace } from './branch-label.ts';
import { changeBranch } from './branches.ts';
import { findCheckout, type GitSession } from './checkout.ts';
import type { CheckoutHandlers } from './checkout-handlers.ts';
import { commit } from './commit.ts';
import { planCommit } from './commit-plan.ts';
import { gitDifferences } from './differences.ts';
import { finishInterruptedCommit } from './interrupted-commit.ts';
import { endMerge, update } from './merge.ts';
import { push } from './push.ts';
import { gitStatus } from './status.ts';

export function gitMethods(
  context: WorktreeContext,
  { on, inCheckout, alone }: CheckoutHandlers,
): Handlers<typeof GIT_METHODS> {
  const { closing, reviews } = context;

  return {
    'git.status': on(async (session) => {
      const checkout = await findCheckout(session.state, closing);
      if (!checkout) return null;
      // If the index is locked, the next look tries again.
      await orNothing(finishInterruptedCommit(checkout, session.review.store));
      await noteBranch(session, closing);
      return gitStatus(checkout.git);
    }),
    'git.differences': on(async (session, { view }) => summarise(await gitDifferences(session, view, closing))),
    'git.branches': inCheckout((_, { git }) => branchesOf(git)),
    'git.planCommit': inCheckout((session, checkout) => planCommit(context, session, checkout)),
    'git.commit': alone((session, checkout, params) => commit(context, session, checkout, params)),
    'git.push': alone(push),
    'git.branch': alone(async (session, checkout, params) => {
      await changeBranch(reviews, session, checkout, params);
      await noteBranch(session, closing);
    }),
    'git.update': alone((session, checkout, params) => update(reviews, session, checkout, params)),
    'git.endMerge': alone((session, checkout, { how }) => endMerge(reviews, session, checkout, how)),
  };
}

/** Keeps the branch in the session list in step with the header. */
function noteBranch({ journal, worktreeCommands }: GitSession, signal: AbortSignal): Promise<void> {
  return journal.state.worktree ? worktreeCommands.followBranch() : noteBranchInPlace(journal, signal);
}
