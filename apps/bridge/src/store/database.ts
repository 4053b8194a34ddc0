import type {
  AuditEvent,
  AuditRecord,
  Entry,
  EntryId,
  Rule,
  SessionState,
  SessionView,
  UsageGroup,
  WindowPlace,
} from '@flybridge/protocol';
import { withDefaults } from '@flybridge/protocol';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { AuditTable } from './audit-table.ts';
import { BlobTable, blobIdOf } from './blob-table.ts';
import type { Commit, TerminalOutput } from './commit.ts';
import { copySession, type SessionCopy } from './copy-session.ts';
import { isDamage } from './damage.ts';
import { EntryTable } from './entry-table.ts';
import { deleteRows, ERASURE_KEY, type Erasure, eraseFromCopies, rewrite } from './erase.ts';
import type { Grant } from './grant.ts';
import { inTransaction } from './migrations.ts';
import { openDatabase } from './open-database.ts';
import { OutputTable } from './output-table.ts';
import { PromptTable } from './prompt-table.ts';
import { RecordTable } from './record-table.ts';
import { type SearchStep, SearchTable } from './search-table.ts';
import { SEARCHED_CHARACTERS, searchText } from './search-text.ts';
import { Sql } from './sql.ts';
import { UsageTable } from './usage-table.ts';

export interface StoredSession {
  state: SessionState;
  seq: number;
  lastEntryId: EntryId;
}

/** The store's operations. They run in a worker, one at a time and in the order in which they were asked for. */
export class Database {
  readonly #file: string;
  readonly #db: DatabaseSyncInstance;
  readonly #sql: Sql;
  readonly #entries: EntryTable;
  readonly #output: OutputTable;
  readonly #blobs: BlobTable;
  readonly #prompts: PromptTable;
  readonly #records: RecordTable;
  readonly #search: SearchTable;
  readonly #audit: AuditTable;
  readonly #usage: UsageTable;

  constructor(file: string) {
    this.#file = file;
    this.#db = openDatabase(file);
    this.#sql = new Sql(this.#db);
    this.#entries = new EntryTable(this.#sql);
    this.#output = new OutputTable(this.#sql);
    this.#blobs = new BlobTable(this.#sql);
    this.#prompts = new PromptTable(this.#sql);
    this.#records = new RecordTable(this.#sql);
    this.#audit = new AuditTable(this.#sql);
    this.#usage = new UsageTable(this.#sql);
    this.#search = new SearchTable(this.#sql, (sessionId, id) => {
      const entry = this.#entries.get(sessionId, id);
      const outputOf = (terminalId: string): string => this.#output.text(sessionId, terminalId, SEARCHED_CHARACTERS);
      return entry && { entry, text: searchText(entry, outputOf) };
    });
  }

  createSession(state: SessionState): void {
    this.#sql.run('INSERT INTO sessions VALUES (?, 0, 0, ?)', state.id, JSON.stringify(state));
  }

  copySession(copy: SessionCopy): void {
    inTransaction(this.#db, () => copySession(this.#sql, copy));
  }

  /** For a draft or a replay, which has no conversation of its own to erase. */
  dropSession(id: string): void {
    inTransaction(this.#db, () => deleteRows(this.#db, this.#sql, id));
  }

  /** Its bytes stay in the files until `erase`. */
  deleteSession(id: string): void {
    const deleting = (work: () => void): void =>
      inTransaction(this.#db, () => {
        work();
        this.#planErasure(id);
      });
    try {
      deleting(() => deleteRows(this.#db, this.#sql, id));
    } catch (error) {
      if (!isDamage(error)) throw error;
      // Its other rows can't be reached. A rescue leaves them out.
      this.#db.exec('PRAGMA foreign_keys = OFF');
      try {
        deleting(() => this.#sql.run('DELETE FROM sessions WHERE id = ?', id));
      } finally {
        this.#db.exec('PRAGMA foreign_keys = ON');
      }
    }
  }

  /** Erases what has been deleted, and frees its space. Returns the copies of the store that may still hold some of it. */
  erase(): string[] {
    const { isDue, sessionIds } = this.#erasure();
    if (!isDue) return [];
    const copies = eraseFromCopies(this.#file, sessionIds);
    rewrite(this.#db);
    this.remember(ERASURE_KEY, { isDue: false, sessionIds: [] } satisfies Erasure);
    return copies;
  }

  /** A store that has never been erased may hold any session that was deleted from it. */
  #erasure(): Erasure {
    return (this.recall(ERASURE_KEY) as Erasure | undefined) ?? { isDue: true, sessionIds: [] };
  }

  #planErasure(...ids: string[]): void {
    this.remember(ERASURE_KEY, { isDue: true, sessionIds: [...this.#erasure().sessionIds, ...ids] } satisfies Erasure);
  }

  session(id: string): StoredSession | undefined {
    const sql = 'SELECT state, seq, last_entry_id FROM sessions WHERE id = ?';
    const row = this.#sql.get<{ state: string; seq: number; last_entry_id: number }>(sql, id);
    return row && { state: withDefaults(JSON.parse(row.state)), seq: row.seq, lastEntryId: row.last_entry_id };
  }

  /** Their `options` and `commands` are left empty, since only an open session needs those long lists. */
  sessions(): SessionState[] {
    const sql = "SELECT json_remove(state, '$.options', '$.commands') AS state FROM sessions";
    return this.#sql.all<{ state: string }>(sql).map((row) => withDefaults(JSON.parse(row.state)));
  }

  commit(...commits: Commit[]): void {
    inTransaction(this.#db, () => {
      for (const commit of commits) this.#write(commit);
    });
  }

  #write({ sessionId, seq, lastEntryId, state, writes, sealed, output, blobs, prompts, records, usage }: Commit): void {
    const sql = 'UPDATE sessions SET seq = ?, last_entry_id = ?, state = coalesce(?, state) WHERE id = ?';
    this.#sql.run(sql, seq, lastEntryId, state, sessionId);
    for (const write of writes) {
      this.#entries.write(sessionId, seq, write);
      this.#search.changed(sessionId, write.id);
    }
    for (const prompt of prompts) this.#prompts.write(sessionId, prompt);
    for (const record of records) this.#records.write(sessionId, record);
    for (const record of usage) this.#usage.write(record);
    for (const id of sealed) this.#entries.compact(sessionId, id);
    for (const { id, bytes } of blobs) {
      if (bytes) this.#blobs.add(id, bytes);
      this.#blobs.use(sessionId, id);
    }
    for (const stretch of output) {
      this.#output.append(sessionId, stretch);
      for (const id of stretch.shownIn ?? []) this.#search.changed(sessionId, id);
    }
  }

  view(sessionId: string, place: WindowPlace): SessionView | undefined {
    const stored = this.session(sessionId);
    return stored && { seq: stored.seq, session: stored.state, ...this.#entries.window(sessionId, place) };
  }

  entry(sessionId: string, id: EntryId): Entry | undefined {
    return this.#entries.get(sessionId, id);
  }

  /** The next few entries with their whole bodies, or none at the session's end. */
  entriesAfter(sessionId: string, id: EntryId): Entry[] {
    return this.#entries.wholeAfter(sessionId, id);
  }

  /** The oldest first, and without large bodies. */
  lastEntries(sessionId: string, count: number): Entry[] {
    return this.#entries.last(sessionId, count);
  }

  openEntries(sessionId: string): Entry[] {
    return this.#entries.open(sessionId);
  }

  nearestPrompt(sessionId: string, side: 'before' | 'after', id: EntryId): EntryId | null {
    return this.#entries.nearestPrompt(sessionId, side, id);
  }

  messageParts(sessionId: string, id: EntryId): Entry[] {
    return this.#entries.parts(sessionId, id);
  }

  output(sessionId: string, terminalId: string, offset: number, maxBytes: number): TerminalOutput {
    return this.#output.read(sessionId, terminalId, offset, maxBytes);
  }

  /** The end of a terminal's output, as a reader would see it. */
  outputText(sessionId: string, terminalId: string): string {
    return this.#output.text(sessionId, terminalId);
  }

  dropOutput(sessionId: string, terminalId: string): void {
    this.#output.drop(sessionId, terminalId);
  }

  /** The same for output that may hold a secret. Its bytes stay in the files until `erase`. */
  deleteOutput(sessionId: string, terminalId: string): void {
    inTransaction(this.#db, () => {
      this.#output.drop(sessionId, terminalId);
      this.#planErasure();
    });
  }

  /** Keeps an upload, and returns its id. */
  addBlob(bytes: Uint8Array): string {
    const id = blobIdOf(bytes);
    this.#blobs.add(id, bytes);
    return id;
  }

  /** Unless a session has it. */
  dropBlob(id: string): void {
    this.#blobs.drop(id);
  }

  blob(id: string): Uint8Array | undefined {
    return this.#blobs.get(id);
  }

  usesBlob(sessionId: string, id: string): boolean {
    return this.#blobs.isUsedBy(sessionId, id);
  }

  records(sessionId: string, list: string): [key: string, value: unknown][] {
    return this.#records.read(sessionId, list);
  }

  usage(boundaries: number[]): UsageGroup[] {
    return this.#usage.report(boundaries);
  }

  /** The bytes of each session's rows. The search index comes on top. */
  sessionSizes(): { id: string; bytes: number }[] {
    const sum = (bytes: string, from: string): string =>
      `(SELECT coalesce(sum(${bytes}), 0) FROM ${from} WHERE session_id = sessions.id)`;
    const sums = [
      sum('octet_length(entry) + coalesce(octet_length(large_body), 0)', 'entries'),
      sum('length(bytes)', 'terminal_output'),
      sum('octet_length(value)', 'records'),
      sum('length(bytes)', 'blob_uses JOIN blobs ON blobs.id = blob_id'),
    ];
    return this.#sql.all(`SELECT id, octet_length(state) + ${sums.join(' + ')} AS bytes FROM sessions`);
  }

  /** For a project whose folder has moved. */
  moveUsage(from: string, to: string): void {
    this.#usage.move(from, to);
  }

  hasPrompt(id: string): boolean {
    return this.#prompts.has(id);
  }

  queuedTexts(sessionId: string): Map<string, string> {
    return this.#prompts.queued(sessionId);
  }

  /** In the order in which they were made. */
  rules(): Rule[] {
    return this.#sql.all<{ rule: string }>('SELECT rule FROM rules ORDER BY rowid').map((row) => JSON.parse(row.rule));
  }

  saveRule(rule: Rule): void {
    const sql =
      'INSERT INTO rules VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET session_id = excluded.session_id, rule = excluded.rule';
    this.#sql.run(sql, rule.id, rule.scope.in === 'session' ? rule.scope.sessionId : null, JSON.stringify(rule));
  }

  removeRule(id: string): void {
    this.#sql.run('DELETE FROM rules WHERE id = ?', id);
  }

  grants(): Grant[] {
    return this.#sql
      .all<{ value: string }>('SELECT value FROM grants ORDER BY rowid')
      .map((row) => JSON.parse(row.value));
  }

  saveGrant(grant: Grant): void {
    // A shared session may be another machine's, and so have no row here.
    const sql = `INSERT INTO grants VALUES (?, (SELECT id FROM sessions WHERE id = ?), ?)
      ON CONFLICT DO UPDATE SET value = excluded.value`;
    this.#sql.run(sql, grant.id, grant.kind === 'share' ? grant.sessionId : null, JSON.stringify(grant));
  }

  removeGrant(id: string): void {
    this.#sql.run('DELETE FROM grants WHERE id = ?', id);
  }

  addToAudit(at: number, event: AuditEvent): void {
    this.#audit.add(at, event);
  }

  audit(limit: number): AuditRecord[] {
    return this.#audit.latest(limit);
  }

  searchStep(step: SearchStep): ReturnType<SearchTable['step']> {
    return this.#search.step(step);
  }

  /** Tells whether more is left to index. */
  indexSome(): boolean {
    return inTransaction(this.#db, () => this.#search.indexSome());
  }

  remember(key: string, value: unknown): void {
    this.#sql.run('INSERT OR REPLACE INTO remembered VALUES (?, ?)', JSON.stringify(key), JSON.stringify(value));
  }

  recall(key: string): unknown {
    const row = this.#sql.get<{ value: string }>('SELECT value FROM remembered WHERE key = ?', JSON.stringify(key));
    return row && JSON.parse(row.value);
  }

  /** Empties the log first, so that the file alone is the whole store. The driver's own close leaves the log as it is. */
  close(): void {
    try {
      this.#db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // The disk takes no more. The log still has every commit.
    }
    this.#db.close();
  }
}
