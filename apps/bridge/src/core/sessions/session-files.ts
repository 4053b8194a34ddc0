import { cp, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type DraftSpec, newSessionState, Refusal, type SessionState } from '@flybridge/protocol';
import { existingFolder } from '../../platform/files/folders.ts';
import type { SessionContext } from './context.ts';

/** What a session has on disk beside the store: made with it, and erased with the last session that uses it. */

type Footprint = Pick<SessionState, 'id' | 'folder' | 'scratch' | 'worktree'>;
export type Erased = Footprint & Pick<SessionState, 'draft'>;

/** A draft's first state, with its scratch copy or its worktree made. */
export async function prepareDraft(context: SessionContext, id: string, draft: DraftSpec): Promise<SessionState> {
  const { agents, scratchFolder, worktrees } = context;
  const agent = await agents.get(draft.agentId);
  if (!agent) throw new Refusal('not-found', `There is no agent with the id “${draft.agentId}”.`);
  if (agent.sample && draft.worktree)
    throw new Refusal('invalid', `${agent.name} works only in its own sample project.`);
  if (agent.sample) await cp(agent.sample, join(scratchFolder, id), { recursive: true });
  const folder = await existingFolder(agent.sample ? join(scratchFolder, id) : draft.folder);
  return {
    ...newSessionState({ id, agentId: agent.id, agentName: agent.name, folder, updatedAt: Date.now() }),
    scratch: agent.sample !== undefined,
    ...(draft.worktree && (await worktrees.create(id, folder, draft.worktree))),
  };
}

/** `others` are the sessions that remain, drafts included. */
export async function eraseFiles(
  context: SessionContext,
  session: Erased,
  others: readonly Footprint[],
): Promise<void> {
  const { scratchFolder, attachmentsFolder, worktrees, reviews } = context;
  const { id, folder, scratch, worktree, draft } = session;
  const isShared = others.some((other) => other.folder === folder);
  await rm(join(attachmentsFolder, id), { recursive: true, force: true });
  if (scratch && !isShared) await rm(join(scratchFolder, basename(folder)), { recursive: true, force: true });
  if (worktree && !isShared) await worktrees.remove(worktree);
  if (draft) await reviews.checkpoints.storeOf(session).release(`sessions/${id}`);
  else await reviews.checkpoints.release(session, others);
}
