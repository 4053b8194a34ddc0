import { type Change, type DraftSpec, isOpen, type SessionState } from '@flybridge/protocol';
import { findProgram } from '../agents/agents.ts';
import type { Bridge } from '../bridge.ts';
import { importedMarker } from '../sessions/markers.ts';
import { unfinished } from '../sessions/recovery.ts';
import { type Commit, encodeChanges } from '../store/commit.ts';
import type { Store } from '../store/store.ts';
import { isFolder } from '../workspace/folders.ts';
import type { SessionFile } from './session-file.ts';

/** Other sessions' commits get their turn between two of these. */
const ENTRIES_A_COMMIT = 200;

/**
 * Makes a new session of an exported one, and returns its id. A file decides nothing that could run: it gets its own
 * agent only if that is installed, and its own folder only if the user has worked there. Otherwise it gets the `chosen` ones.
 */
export async function importSession(bridge: Bridge, file: SessionFile, chosen: DraftSpec): Promise<string> {
  const { sessions, store, agents } = bridge;
  const { session: head } = file;
  const agent = agents.all().find(({ id }) => id === head.agentId);
  const agentId = agent && (await findProgram(agent)) ? agent.id : chosen.agentId;
  const folder = bridge.folders().includes(head.folder) && (await isFolder(head.folder)) ? head.folder : chosen.folder;

  return sessions.adopt({ agentId, folder }, async (draft) => {
    const { agentSessionId: theirs } = head;
    // Two sessions that shared one of the agent's would each find the other's turns in its context.
    const restorable =
      theirs !== null &&
      agentId === head.agentId &&
      draft.folder === head.folder &&
      !sessions.list.idAt(agentId, theirs);
    const state: SessionState = {
      ...draft,
      draft: false,
      title: head.title,
      agentSessionId: restorable ? theirs : null,
      transcript: restorable ? null : 'accepted',
    };
    await fill(store, state, file);
    return state;
  });
}

async function fill(store: Store, state: SessionState, file: SessionFile): Promise<void> {
  const lastEntryId = (file.entries.at(-1)?.id ?? 0) + 1;
  const marker = { kind: 'marker', id: lastEntryId, at: Date.now(), ...importedMarker(file.session) } as const;
  const changes = [...file.entries, marker].map(
    (entry): Change => ({ op: 'put', entry: isOpen(entry) ? unfinished(entry) : entry }),
  );
  const empty = { writes: [], sealed: [], output: [], blobs: [], prompts: [], state: null };
  const commit = (part: Partial<Commit>): Promise<void> =>
    store.commit({ sessionId: state.id, seq: changes.length, lastEntryId, ...empty, ...part });

  for (const [id, bytes] of Object.entries(file.attachments)) await commit({ blobs: [{ id, bytes }] });
  for (const [terminalId, kept] of Object.entries(file.terminals))
    if (kept.bytes.length > 0) await commit({ output: [{ terminalId, ...kept }] });
  for (let start = 0; start < changes.length; start += ENTRIES_A_COMMIT)
    await commit({ writes: encodeChanges(changes.slice(start, start + ENTRIES_A_COMMIT)).writes });
  await commit({ state: JSON.stringify(state) });
}
