import { join, relative, resolve } from 'node:path';
import { noSuchSession, projectOf, Refusal, type SessionState } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { isWithin } from '../../platform/files/confinement.ts';
import { existingFolder, isFolder } from '../../platform/files/folders.ts';
import { git } from '../../platform/git/git.ts';
import { AgentFailure } from '../agents/failures.ts';
import type { SessionContext } from './context.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

/** Following a project whose folder has been renamed or moved. */

type Place = Pick<SessionState, 'folder' | 'worktree'>;

/** Throws an AgentFailure. A worktree needs its project too, since the repository is there. */
export async function requireProject(place: Place): Promise<void> {
  if (await isFolder(projectOf(place))) return;
  throw new AgentFailure({
    kind: 'missing-folder',
    message: `The folder ${projectOf(place)} no longer exists.`,
    advice: 'If it was renamed or moved, choose the new folder.',
  });
}

/** Points all the sessions and rules of a session's missing project at its new folder. */
export async function moveProject(
  context: SessionContext,
  sessions: Sessions,
  sessionId: string,
  chosen: string,
): Promise<void> {
  const to = await existingFolder(chosen);
  const asker = sessions.list.get(sessionId);
  if (!asker) throw noSuchSession();
  const from = projectOf(asker);
  if (from !== to) {
    if (await isFolder(from)) throw new Refusal('conflict', `The folder ${from} is still there.`);
    const moved = (path: string): string => resolve(to, relative(from, path));
    await moveRules(context, from, moved);
    await context.trash.followMove(from, moved);
    // The asker goes last, so that its alert stays for another try if one of the others fails.
    const others = sessions.list.all().filter((other) => other.id !== sessionId && isWithin(from, projectOf(other)));
    for (const { id } of [...others, asker])
      await sessions.command(id, (session) => moveSession(context, sessions, session, moved));
  }
  await sessions.command(sessionId, (session) => session.hasAgent || session.start());
}

async function moveRules({ rules }: SessionContext, from: string, moved: (path: string) => string): Promise<void> {
  for (const { id, ...rule } of rules.list()) {
    const { scope, path } = rule;
    const folder = scope.in === 'project' && isWithin(from, scope.folder) ? moved(scope.folder) : undefined;
    const namesFolder = path === from || path?.startsWith(join(from, '/'));
    if (folder === undefined ? !namesFolder : !(await isFolder(folder))) continue;
    await rules.save(id, {
      ...rule,
      ...(folder !== undefined && { scope: { in: 'project', folder } }),
      ...(namesFolder && path && { path: moved(from) + path.slice(from.length) }),
    });
  }
}

async function moveSession(
  { store: records, reviews: { checkpoints } }: SessionContext,
  sessions: Sessions,
  session: Session,
  moved: (path: string) => string,
): Promise<void> {
  await session.stop();
  const { state } = session;
  const place = await placeAfterMove(state, moved);
  // Each project has a checkpoint store of its own.
  const target = checkpoints.storeOf({ ...state, ...place });
  const pins = `refs/sessions/${state.id}/*`;
  await session.review.read(({ store }) =>
    target.use(() => target.git(['fetch', '--quiet', '--no-auto-gc', '--no-tags', store.path, `+${pins}:${pins}`])),
  );
  await session.review.read(({ ledger: { steps } }) => {
    // A step is undone in the folder that it names, which for an apply is the main checkout.
    for (const step of [...steps.all.values()]) {
      const folder = step.folder === state.folder ? place.folder : (place.worktree?.checkout ?? step.folder);
      if (folder !== step.folder) steps.set(step.id, { ...step, folder });
    }
  });
  await records.moveUsage(projectOf(state), projectOf(place));
  const wasMissing = state.phase.name === 'failed' && state.phase.failure.kind === 'missing-folder';
  await sessions.reopen(session, { ...place, ...(wasMissing && { phase: { name: 'stopped' } }) });
  const others = sessions.list.all().filter(({ id }) => id !== state.id);
  await checkpoints.release(state, others);
}

async function placeAfterMove({ folder, worktree }: Place, moved: (path: string) => string): Promise<Place> {
  if (!worktree) return { folder: moved(folder), worktree };
  // If only a folder inside the checkout was renamed, the worktree still has it under its old name.
  const checkout = (await isFolder(worktree.checkout)) ? worktree.checkout : moved(worktree.checkout);
  if (await isFolder(worktree.root)) {
    await git(['worktree', 'repair', worktree.root], { cwd: checkout }).catch((error: unknown) => {
      throw new Refusal(
        'conflict',
        `${checkout} does not have the worktree of ${worktree.branch}: ${messageOf(error)}`,
      );
    });
  }
  return { folder, worktree: { ...worktree, checkout, project: moved(worktree.project) } };
}
