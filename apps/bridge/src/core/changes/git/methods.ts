import { Refusal } from '@flybridge/protocol';
import type { GIT_METHODS } from '@flybridge/protocol/methods';
import { orNothing } from '../../../platform/git/git.ts';
import { type Handlers, onSession, type SessionAccess } from '../../journal/handlers.ts';
import { feedbackOf } from '../forges/feedback.ts';
import { fetchPullRequest, itemOf, openItems } from '../forges/items.ts';
import { createPullRequest, followPullRequest, suggestPullRequest } from '../forges/pull-requests.ts';
import { summarise } from '../review/describe.ts';
import type { WorktreeContext } from '../worktrees/context.ts';
import { branchesOf } from '../worktrees/repository.ts';
import { noteBranchInPlace } from './branch-label.ts';
import { changeBranch, endMerge, update } from './branches.ts';
import { type Checkout, findCheckout, type GitSession, requireCheckout } from './checkout.ts';
import { commit } from './commit.ts';
import { planCommit } from './commit-plan.ts';
import { gitDifferences } from './differences.ts';
import { finishInterruptedCommit } from './interrupted-commit.ts';
import { push } from './push.ts';
import { gitStatus } from './status.ts';

type Act<P, T> = (session: GitSession, checkout: Checkout, params: P) => Promise<T>;

export function gitMethods(
  context: WorktreeContext,
  sessions: SessionAccess<GitSession>,
): Handlers<typeof GIT_METHODS> {
  const { closing, reviews } = context;
  const on = onSession(sessions);
  const inCheckout = <P extends { sessionId: string }, T>(act: Act<P, T>) =>
    on(async (session, params: P) => act(session, await requireCheckout(session.state, closing), params));
  /** By the root of its checkout, the command that is running there. */
  const busy = new Map<string, { session: GitSession; ended: Promise<unknown> }>();
  /** A second command waits for the first, unless that is on a terminal, where it may be waiting for a password. */
  const alone = <P extends { sessionId: string }, T>(act: Act<P, T>) =>
    inCheckout(async (session, checkout, params: P) => {
      const { root } = checkout;
      for (let first = busy.get(root); first; first = busy.get(root)) {
        if (first.session.gitTerminal.running)
          throw new Refusal('conflict', 'Another git command is running in this checkout. Wait for it, or cancel it.');
        await first.ended;
      }
      const result = orNothing(finishInterruptedCommit(checkout, session.review.store))
        .then(() => act(session, checkout, params))
        .finally(() => busy.delete(root));
      busy.set(root, { session, ended: result.catch(() => {}) });
      return result;
    });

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

    'forge.status': on(({ journal }) => followPullRequest(journal, closing)),
    'forge.suggest': inCheckout(({ state }, checkout) => suggestPullRequest(checkout, state.title)),
    'forge.create': alone((_, checkout, params) => createPullRequest(checkout, params, closing)),
    'forge.feedback': inCheckout((_, checkout, { what }) => feedbackOf(checkout, what, closing)),
    'forge.items': async (place) => openItems(await requireCheckout(place, closing), closing),
    'forge.item': async (params) => itemOf(await requireCheckout(params, closing), params.number, closing),
    'forge.fetch': async (params) => fetchPullRequest(await requireCheckout(params, closing), params, closing),
  };
}

/** Keeps the branch in the session list in step with the header. */
function noteBranch({ journal, worktreeCommands }: GitSession, signal: AbortSignal): Promise<void> {
  return journal.state.worktree ? worktreeCommands.followBranch() : noteBranchInPlace(journal, signal);
}
