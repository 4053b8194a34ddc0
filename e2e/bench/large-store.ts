import { join } from 'node:path';
import type { Sandbox } from '@flybridge/driver';
import { encodeChanges, NOTHING_TO_COMMIT } from '../../apps/bridge/src/store/commit.ts';
import { Database } from '../../apps/bridge/src/store/database.ts';
import { type Entry, newSessionState } from '../../packages/protocol/src/index.ts';

export const [STORED_SESSIONS, ENTRIES_EACH] = [1_000, 500];

const SYLLABLES =
  'ba con der ex fi gra hol in ja ker lo man ne or pre qui re sta tion ul ver wa ly ment ing ed cache port load set'.split(
    ' ',
  );

/** The words of a made-up language, the most frequent first. */
export const WORDS = Array.from({ length: 50_000 }, (_, rank) =>
  [...(rank + SYLLABLES.length).toString(SYLLABLES.length)]
    .map((digit) => SYLLABLES[Number.parseInt(digit, SYLLABLES.length)])
    .join(''),
);

/** Fills the sandbox's store, and indexes it. Words are drawn by Zipf's law, with a fixed seed. */
export function fillStore(sandbox: Sandbox): void {
  let seed = 1;
  const word = (): string | undefined => {
    seed = (seed * 48_271) % 2_147_483_647;
    return WORDS[Math.floor(WORDS.length ** (seed / 2_147_483_647)) - 1];
  };
  const words = (count: number): string => Array.from({ length: count }, word).join(' ');
  const entry = (id: number): Entry => {
    const base = { id, at: 0 };
    if (id % 2 === 1) return { ...base, kind: 'message', role: id % 20 === 1 ? 'user' : 'agent', text: words(25) };
    const body = { content: [{ type: 'text' as const, text: words(60) }] };
    return {
      ...base,
      kind: 'tool',
      revision: 1,
      title: words(3),
      toolKind: 'read',
      status: 'completed',
      locations: [],
      startedAt: 0,
      body,
    };
  };

  const database = new Database(sandbox.write(join(sandbox.dataDir, 'flybridge.db'), '', 0o600));
  for (let number = 0; number < STORED_SESSIONS; number++) {
    const sessionId = `session${String(number).padStart(9, '0')}`;
    const state = newSessionState({
      id: sessionId,
      agentId: 'demo',
      agentName: 'Demo',
      folder: sandbox.project,
      updatedAt: Date.now(),
    });
    database.createSession({ ...state, draft: false, title: words(5) });
    const { writes } = encodeChanges(
      Array.from({ length: ENTRIES_EACH }, (_, index) => ({ op: 'put', entry: entry(index + 1) })),
    );
    database.commit({ ...NOTHING_TO_COMMIT, sessionId, seq: ENTRIES_EACH, lastEntryId: ENTRIES_EACH, writes });
    while (database.indexSome());
  }
  database.close();
}
