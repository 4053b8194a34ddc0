import { type ChosenFile, differenceId } from '@flybridge/protocol';
import type { SocketSession } from './socket-session.ts';

/** Commits as the Commit dialog does by default, or with `all` as it does with every box ticked. Throws if a hook refuses. */
export async function commitChanges(
  session: SocketSession,
  { message = 'Work', all = false }: { message?: string; all?: boolean } = {},
): Promise<void> {
  const { branch, head, files } = await session.request('git.planCommit', {});
  const chosen = files.flatMap((file): ChosenFile[] => {
    if (!all && (!file.own || file.doubt)) return [];
    return [{ path: file.path, ownOnly: !all, differenceId: differenceId({ ...file, ...(!all && file.own) }) }];
  });
  const outcome = await session.request('git.commit', { branch, head, message, files: chosen });
  if ('refused' in outcome) throw new Error(outcome.refused);
}
