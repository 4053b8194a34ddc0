import { Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import { comparisonOf } from '../review/comparison.ts';
import { summarise } from '../review/describe.ts';
import { keep } from '../review/keep.ts';
import { revert } from '../review/revert.ts';
import { listSince, rewindFiles } from '../review/rewind.ts';
import { stepOf, undo } from '../review/undo.ts';
import { refuseDuringTurn } from '../sessions/at-rest.ts';
import { branchSession, requirePrompt } from '../sessions/branch.ts';
import { forkPointBefore } from '../sessions/fork-points.ts';
import type { Session } from '../sessions/session.ts';
import { differencesOf, worktreeOf } from '../worktrees/differences.ts';
import { applyWorktree, commitWorktree, refuseIfWorkIsUnsaved } from '../worktrees/landing.ts';
import { removeWorktree, restoreWorktree } from '../worktrees/last-state.ts';
import { rememberCommands } from '../worktrees/settings.ts';
import { statusOf } from '../worktrees/status.ts';
import { type Handlers, onSession } from './handlers.ts';

/** The methods for what a session has done to files. */
export function reviewMethods({
  sessions,
  context,
  store,
}: Bridge): Handlers<`${'changes' | 'rewind' | 'worktree'}.${string}`> {
  const on = onSession(sessions);
  /** Acts on several sessions, which stay in memory meanwhile. */
  const withAll = <T>([id, ...rest]: string[], act: (all: Session[]) => Promise<T>): Promise<T> =>
    id === undefined
      ? act([])
      : sessions.command(id, undefined, (first) => withAll(rest, (others) => act([first, ...others])));
  const usersOf = ({ state }: Session): string[] =>
    sessions.list.all().flatMap(({ id, worktree }) => (worktree?.root === worktreeOf(state).root ? id : []));
  return {
    'changes.list': on(({ review }, { scope }) => review.list(scope)),
    'changes.compare': on(({ review: { store: objects } }, { path, before, after }) =>
      objects.use(() => comparisonOf(objects, path, before, after)),
    ),
    'changes.keep': on(({ review }, { scope, selection }) => review.change((desk) => keep(desk, scope, selection))),
    'changes.revert': on(({ review }, params) => review.change((desk, wrote) => revert(desk, wrote, params))),
    'changes.undo': on(async ({ review }, params) => {
      const { folder } = await review.read(({ ledger }) => stepOf(ledger, params.stepId));
      return review.change((desk, wrote) => undo(desk, wrote, params), folder);
    }),

    'rewind.plan': on(async (session, { entryId }) => {
      await requirePrompt(session, entryId);
      const { files, listed } = summarise(await session.review.read((desk) => listSince(desk, entryId)));
      return { files, listed, canFork: (await forkPointBefore(session.journal, entryId)) !== null };
    }),
    'rewind.files': on(async (session, params) => {
      await requirePrompt(session, params.entryId);
      return session.review.change((desk, wrote) => rewindFiles(desk, wrote, params));
    }),
    'rewind.branch': on((session, params) => branchSession(context, sessions, session, params)),

    'worktree.options': ({ folder }) => context.worktrees.optionsFor(folder),
    'worktree.status': on((session, { brief }) => statusOf(context, session, brief)),
    'worktree.differences': on(({ state }, { against }) => {
      const other = against === null ? undefined : sessions.list.get(against);
      if (against !== null && !other) throw new Refusal('not-found', 'There is no such session on this bridge.');
      return differencesOf(context, state, other);
    }),
    'worktree.commit': on((session, { message }) => commitWorktree(context, session, message)),
    'worktree.apply': on((session, { choices, insteadOf = [] }) =>
      withAll(insteadOf, (rivals) => applyWorktree(context, session, choices, rivals)),
    ),
    'worktree.check': on(async ({ state, worktreeCommands }, { command }) => {
      refuseDuringTurn(state);
      await worktreeCommands.check(command);
      await rememberCommands(store, worktreeOf(state).project, { check: command });
    }),
    'worktree.stopCheck': on(({ state, worktreeCommands }) => {
      if (state.check?.exit === null) worktreeCommands.stop();
    }),
    'worktree.remove': on(async (session, { discardWork }) => {
      if (!discardWork) await refuseIfWorkIsUnsaved(context, session);
      await withAll(usersOf(session), (users) => removeWorktree(context, session, users));
    }),
    'worktree.restore': on((session) => withAll(usersOf(session), (users) => restoreWorktree(context, session, users))),
  };
}
