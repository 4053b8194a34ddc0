import { parentPort, workerData } from 'node:worker_threads';
import { type Change, type EntryId, isOpen, Refusal } from '@flybridge/protocol';
import { type Commit, encodeChanges } from '../../../store/commit.ts';
import { importedMarker } from '../../journal/markers.ts';
import { unfinished } from '../recovery.ts';
import { readSessionFile, type SessionFile } from './session-file.ts';

/** A thread that checks an exported session and turns it into commits. The head comes last. */

/** Other sessions' commits get their turn between two of these. */
const ENTRIES_A_COMMIT = 200;

export type ImportHead = SessionFile['session'] & { count: number; lastEntryId: EntryId };
export type ImportMessage = { part: Partial<Commit> } | { head: ImportHead } | { refusal: string };

const post = (message: ImportMessage): void => parentPort?.postMessage(message);

function postFile({ session, attachments, terminals, ...file }: SessionFile): void {
  const entries = [...file.entries, ...file.turns].sort((a, b) => a.id - b.id);
  const lastEntryId = (entries.at(-1)?.id ?? 0) + 1;
  const marker = { kind: 'marker', id: lastEntryId, at: Date.now(), ...importedMarker(session) } as const;
  const changes = [...entries, marker].map(
    (entry): Change => ({ op: 'put', entry: isOpen(entry) ? unfinished(entry) : entry }),
  );
  for (const [id, bytes] of Object.entries(attachments)) post({ part: { blobs: [{ id, bytes }] } });
  for (const [terminalId, kept] of Object.entries(terminals))
    if (kept.bytes.length > 0) post({ part: { output: [{ terminalId, ...kept }] } });
  for (let start = 0; start < changes.length; start += ENTRIES_A_COMMIT)
    post({ part: { writes: encodeChanges(changes.slice(start, start + ENTRIES_A_COMMIT)).writes } });
  post({ head: { ...session, count: changes.length, lastEntryId } });
}

try {
  postFile(readSessionFile(workerData));
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  post({ refusal: error.message });
}
