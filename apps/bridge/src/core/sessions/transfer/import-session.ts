import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { type DraftSpec, Refusal, type SessionState } from '@flybridge/protocol';
import { findProgram } from '../../../platform/environment.ts';
import { isFolder } from '../../../platform/files/folders.ts';
import { newId } from '../../../platform/ids.ts';
import { installation } from '../../../platform/installation.ts';
import { type Commit, NOTHING_TO_COMMIT } from '../../../store/commit.ts';
import type { KnownFolders } from '../../files/known-folders.ts';
import type { SessionContext } from '../context.ts';
import { prepareDraft } from '../session-files.ts';
import type { Sessions } from '../sessions.ts';
import type { ImportHead, ImportMessage } from './import-worker.ts';

export interface ImportContext extends SessionContext {
  sessions: Sessions;
  folders: KnownFolders;
}

/**
 * Makes a new session of an exported one, and returns its id. A file decides nothing that could run: it gets its own
 * agent only if that is installed, and its own folder only if the user has worked there. Otherwise it gets the `chosen` ones.
 */
export async function importSession(
  context: ImportContext,
  file: Uint8Array<ArrayBuffer>,
  chosen: DraftSpec,
): Promise<string> {
  const { store, agents, sessions, folders } = context;
  const { head, parts } = await readInWorker(file);
  const agent = agents.all().find(({ id }) => id === head.agentId);
  const agentId = agent && (await findProgram(agent)) ? agent.id : chosen.agentId;
  const folder = folders.all().includes(head.folder) && (await isFolder(head.folder)) ? head.folder : chosen.folder;

  const draft = await prepareDraft(context, newId(), { agentId, folder });
  return sessions.adopt(draft, async () => {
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
      // The agent would name it after the next prompt alone.
      renamed: head.title !== null,
      agentSessionId: restorable ? theirs : null,
      transcript: restorable ? null : 'accepted',
    };
    const base = { sessionId: state.id, seq: head.count, lastEntryId: head.lastEntryId };
    for (const part of [...parts, { state: JSON.stringify(state) }])
      await store.commit({ ...base, ...NOTHING_TO_COMMIT, ...part });
    return state;
  });
}

/** Reading a large file takes seconds, for which no session should stand still. */
async function readInWorker(file: Uint8Array<ArrayBuffer>): Promise<{ head: ImportHead; parts: Partial<Commit>[] }> {
  const worker = new Worker(installation.importWorker, { workerData: file, transferList: [file.buffer] });
  const parts: Partial<Commit>[] = [];
  for await (const [message] of on(worker, 'message') as AsyncIterable<[ImportMessage]>) {
    if ('refusal' in message) throw new Refusal('invalid', message.refusal);
    if ('head' in message) return { head: message.head, parts };
    parts.push(message.part);
  }
  throw new Error('The file’s reader ended without a result');
}
