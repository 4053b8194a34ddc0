import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newId, repository, type Sandbox } from '@flybridge/driver';
import { encodeChanges, NOTHING_TO_COMMIT } from '../../apps/bridge/src/store/commit.ts';
import { Database } from '../../apps/bridge/src/store/database.ts';
import { type Entry, newSessionState } from '../../packages/protocol/src/index.ts';

const [STORED_SESSIONS, ENTRIES_EACH] = [1_000, 500];

/** Endless pieces of `length` characters, from the installed packages' files with these endings. Minified ones are left out. */
export function* piecesOf(endings: RegExp, length: number): Generator<string, never> {
  const files = readdirSync(join(repository, 'node_modules/.pnpm'), { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile() && endings.test(file.name))
    .map((file) => join(file.parentPath, file.name))
    .sort();
  for (;;) {
    for (const file of files) {
      const text = readFileSync(file, 'utf8');
      if (text.length / text.split('\n').length > 120) continue;
      for (let at = 0; at + length <= text.length; at += length) yield text.slice(at, at + length);
    }
  }
}

/** Fills the sandbox's store with real prose as messages and real code as output, and indexes it. */
export function fillStore(sandbox: Sandbox, sessions = STORED_SESSIONS): void {
  const [prose, code] = [piecesOf(/\.md$/, 200), piecesOf(/\.[cm]?[jt]s$/, 500)];
  const entry = (id: number): Entry => {
    const base = { id, at: 0 };
    if (id % 2 === 1)
      return { ...base, kind: 'message', role: id % 20 === 1 ? 'user' : 'agent', text: prose.next().value };
    const body = { content: [{ type: 'text' as const, text: code.next().value }] };
    return {
      ...base,
      kind: 'tool',
      revision: 1,
      title: `Read part ${id}`,
      toolKind: 'read',
      status: 'completed',
      locations: [],
      startedAt: 0,
      body,
    };
  };

  mkdirSync(sandbox.dataDir, { recursive: true });
  const database = new Database(join(sandbox.dataDir, 'flybridge.db'));
  for (let number = 0; number < sessions; number++) {
    const sessionId = `session${String(number).padStart(9, '0')}`;
    const state = newSessionState({
      id: sessionId,
      agentId: 'demo',
      agentName: 'Demo',
      folder: sandbox.project,
      updatedAt: Date.now(),
    });
    database.createSession({ ...state, draft: false, title: `Session ${number}` });
    const { writes } = encodeChanges(
      Array.from({ length: ENTRIES_EACH }, (_, index) => ({ op: 'put', entry: entry(index + 1) })),
    );
    database.commit({ ...NOTHING_TO_COMMIT, sessionId, seq: ENTRIES_EACH, lastEntryId: ENTRIES_EACH, writes });
    while (database.indexSome());
  }
  database.close();
}

/** Sessions without entries, spread over so many projects. */
export function fillList(sandbox: Sandbox, sessions: number, projects: number): void {
  mkdirSync(sandbox.dataDir, { recursive: true });
  const database = new Database(join(sandbox.dataDir, 'flybridge.db'));
  for (let number = 0; number < sessions; number++) {
    const folder = `${sandbox.project}${number % projects}`;
    const state = newSessionState({ id: newId(), agentId: 'demo', agentName: 'Demo', folder, updatedAt: Date.now() });
    database.createSession({ ...state, draft: false, title: `Session ${number}` });
  }
  database.close();
}
