import {
  type EntryId,
  type ForkPoint,
  type MarkerEntry,
  newSessionState,
  type Params,
  Refusal,
  type RewindPlan,
  type SessionState,
} from '@flybridge/protocol';
import { isFolder } from '../../platform/files/folders.ts';
import { newId } from '../../platform/ids.ts';
import { encodeChanges, NOTHING_TO_COMMIT } from '../../store/commit.ts';
import { unreportedInBranch } from '../changes/review/branch-notice.ts';
import { summarise } from '../changes/review/describe.ts';
import { listSince } from '../changes/review/rewind.ts';
import { requirePrompt } from '../journal/at-rest.ts';
import { branchMarker } from '../journal/markers.ts';
import type { SessionContext } from './context.ts';
import { forkPointBefore } from './fork-points.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

/** What rewinding to before a prompt would do. */
export async function planRewind({ journal, review }: Session, entryId: EntryId): Promise<RewindPlan> {
  await requirePrompt(journal, entryId);
  const { files, listed } = summarise(await review.read((reviewContext) => listSince(reviewContext, entryId)));
  return { files, listed, canFork: (await forkPointBefore(journal, entryId)) !== null };
}

/**
 * Makes a session that goes on from before one of this one's prompts, or from its end, with the same agent or another. It has
 * the conversation up to there, and the changes as they stand. This session stays as it is. Returns the new one's id.
 */
export async function branchSession(
  context: SessionContext,
  sessions: Sessions,
  session: Session,
  { entryId, agentId }: Params<'rewind.branch'>,
): Promise<string> {
  const { store, agents } = context;
  const { journal, review } = session;
  await requirePrompt(journal, entryId);
  const agent = await agents.get(agentId);
  if (!agent) throw new Refusal('not-found', `There is no agent with the id “${agentId}”.`);
  if (agent.sample && !journal.state.scratch)
    throw new Refusal('invalid', `${agent.name} works only in its own sample project.`);
  const isSameAgent = agent.id === journal.state.agentId;
  const fork: ForkPoint | null = isSameAgent && entryId !== null ? await forkPointBefore(journal, entryId) : null;
  const { scratch, title, worktree, folder, options, agentName } = journal.state;
  // A worktree that has been removed leaves its project to go on in.
  const home =
    worktree && !(await isFolder(folder))
      ? { folder: worktree.project, worktree: null }
      : { folder, worktree: worktree && { ...worktree, raceId: null } };
  const keepsChanges = home.folder === folder;
  const draft = {
    ...newSessionState({ id: newId(), agentId, agentName: agent.name, folder, updatedAt: Date.now() }),
    ...home,
    scratch,
  };

  return review.read((reviewContext) =>
    sessions.adopt(draft, async () => {
      await journal.stored();
      // Ids are not used again, since the record of changes names turns by them.
      const { seq = 0, lastEntryId: lastOwn = 0 } = (await store.session(journal.state.id)) ?? {};
      const lastEntryId = lastOwn + 1;
      const before = entryId ?? lastEntryId;
      const hasPast = (await store.view(journal.state.id, { at: 'before', id: before }))?.entries.length !== 0;
      const records = keepsChanges ? await unreportedInBranch(reviewContext, before) : [];
      await store.copySession({ from: journal.state.id, to: draft.id, before, withRecords: keepsChanges });
      await reviewContext.store.sharePins(`sessions/${journal.state.id}`, `sessions/${draft.id}`);
      const memory = fork ? 'fork' : hasPast ? 'transcript' : 'none';
      const state: SessionState = {
        ...draft,
        draft: false,
        title:
          title &&
          `${title.replace(/ \((rewound|handed over)\)$/, '')} (${isSameAgent && entryId !== null ? 'rewound' : 'handed over'})`,
        renamed: journal.state.renamed,
        fork,
        transcript: memory === 'transcript' ? 'accepted' : null,
        ...(keepsChanges && { changes: journal.state.changes }),
        ...(isSameAgent && { options, can: journal.state.can, commands: journal.state.commands }),
      };
      const marker = branchMarker({ from: isSameAgent ? undefined : agentName, to: agent.name, memory });
      const entry: MarkerEntry = { kind: 'marker', id: lastEntryId, at: Date.now(), ...marker };
      const { writes } = encodeChanges([{ op: 'put', entry }]);
      await store.commit({
        ...NOTHING_TO_COMMIT,
        sessionId: draft.id,
        seq,
        lastEntryId,
        writes,
        records,
        state: JSON.stringify(state),
      });
      return state;
    }),
  );
}
