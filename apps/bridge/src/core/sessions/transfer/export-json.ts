import type { SessionState, TurnEntry } from '@flybridge/protocol';
import type { Store } from '../../../store/store.ts';
import { allEntries } from '../../journal/all-entries.ts';
import { blobIdsOf, FILE_FORMAT, FILE_VERSION, type FileHead } from './session-file.ts';

/** A whole session as JSON text, an entry a line. */
export async function* exportJson(store: Store, state: SessionState): AsyncGenerator<string> {
  const { id, title, agentId, agentName, agentSessionId, folder } = state;
  const head: FileHead = { title, agentId, agentName, agentSessionId, folder };
  yield `{"format":"${FILE_FORMAT}","version":${FILE_VERSION},\n"session":${JSON.stringify(head)},\n"entries":[`;

  const terminalIds = new Set<string>();
  const blobIds = new Set<string>();
  const turns: TurnEntry[] = [];
  let comma = '';
  for await (const entry of allEntries(store, id)) {
    if (entry.kind === 'turn') {
      turns.push(entry);
      continue;
    }
    yield `${comma}\n${JSON.stringify(entry)}`;
    comma = ',';
    for (const blobId of blobIdsOf(entry)) blobIds.add(blobId);
    for (const item of (entry.kind === 'tool' && entry.body?.content) || [])
      if (item.type === 'terminal') terminalIds.add(item.terminalId);
  }

  yield `\n],\n"turns":${JSON.stringify(turns)},\n"terminals":`;
  yield* members(terminalIds, async (terminalId) => {
    const { offset, bytes } = await store.output(id, terminalId, 0, Number.MAX_SAFE_INTEGER);
    return { offset, bytes: base64(bytes) };
  });
  yield ',\n"attachments":';
  yield* members(blobIds, async (blobId) => base64(await store.blob(blobId)));
  yield '}\n';
}

async function* members(keys: Set<string>, read: (key: string) => Promise<unknown>): AsyncGenerator<string> {
  yield '{';
  for (const [index, key] of [...keys].entries())
    yield `${index > 0 ? ',' : ''}\n${JSON.stringify(key)}:${JSON.stringify(await read(key))}`;
  yield '\n}';
}

function base64(bytes: Uint8Array = new Uint8Array()): string {
  return Buffer.from(bytes).toString('base64');
}
