import { noSuchSession } from '@flybridge/protocol';
import type { CHANGE_METHODS } from '@flybridge/protocol/methods';
import { requirePrompt } from '../journal/at-rest.ts';
import { type Handlers, onSession, type SessionAccess, withSessions } from '../journal/handlers.ts';
import { comparisonOf } from './review/comparison.ts';
import { keep } from './review/keep.ts';
import { revert } from './review/revert.ts';
import { rewindFiles } from './review/rewind.ts';
import { stepOf, undo } from './review/undo.ts';
import type { WorktreeContext } from './worktrees/context.ts';
import { applyWorktree, refuseIfWorkIsUnsaved } from './worktrees/deliver-work.ts';
import { differencesOf, worktreeOf } from './worktrees/differences.ts';
import { removeWorktree, restoreWorktree } from './worktrees/last-state.ts';
import { statusOf } from './worktrees/status.ts';
import type { WorktreeSession } from './worktrees/worktree-session.ts';

export function changeMethods(
  context: WorktreeContext,
  sessions: SessionAccess<WorktreeSession>,
): Handlers<typeof CHANGE_METHODS> {
  const on = onSession(sessions);
  /** Acts on all the sessions that use this one's worktree. */
  const withUsers = ({ state }: WorktreeSession, act: (users: WorktreeSession[]) => Promise<void>): Promise<void> => {
    const users = sessions.list.all().filter(({ worktree }) => worktree?.root === worktreeOf(state).root);
    return withSessions(
      sessions,
      users.map(({ id }) => id),
      act,
    );
  };
  return {
    'changes.list': on(({ review }, { scope }) => review.list(scope)),
    'changes.compare': on(({ review: { store } }, params) => store.use(() => comparisonOf(store, params))),
    'changes.keep': on(({ review }, { scope, selection }) =>
      review.change((reviewContext) => keep(reviewContext, scope, selection)),
    ),
    'changes.revert': on(({ review }, params) =>
      review.change((reviewContext, wrote) => revert(reviewContext, wrote, params)),
    ),
    'changes.undo': on(async ({ review }, params) => {
      const { folder } = await review.read(({ ledger }) => stepOf(ledger, params.stepId));
      return review.change((reviewContext, wrote) => undo(reviewContext, wrote, params), folder);
    }),
    'rewind.files': on(async ({ journal, review }, params) => {
      await requirePrompt(journal, params.entryId);
      return review.change((reviewContext, wrote) => rewindFiles(reviewContext, wrote, params));
    }),

    'worktree.options': ({ folder }) => context.worktrees.optionsFor(folder),
    'worktree.status': on((session, { brief }) => statusOf(context, session, brief)),
    'worktree.differences': on(({ state }, { against }) => {
      const other = against === null ? undefined : sessions.list.get(against);
      if (against !== null && !other) throw noSuchSession();
      return differencesOf(context, state, other);
    }),
    'worktree.apply': on((session, { choices, insteadOf = [] }) =>
      withSessions(sessions, insteadOf, (rivals) => applyWorktree(context, session, choices, rivals)),
    ),
    'worktree.check': on(({ worktreeCommands }, { command }) => worktreeCommands.checkForUser(command)),
    'worktree.stopCheck': on(({ worktreeCommands }) => worktreeCommands.stopCheck()),
    'worktree.remove': on(async (session, { discardWork }) => {
      if (!discardWork) await refuseIfWorkIsUnsaved(context, session);
      await withUsers(session, (users) => removeWorktree(context, session, users));
    }),
    'worktree.restore': on((session) => withUsers(session, (users) => restoreWorktree(context, session, users))),
  };
}
