import { existsSync, type Stats } from 'node:fs';
import { lstat, mkdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import writeFileAtomic from 'write-file-atomic';
import { isWithin } from '../../../platform/files/confinement.ts';
import { asFields, fieldsOf, pathIn } from '../../../platform/files/path-bytes.ts';
import { type Git, GitError, LONG_DEADLINE_MS, lineOf, orNothing } from '../../../platform/git/git.ts';
import { inBatches, Serial } from '../../../platform/serial.ts';
import { committedThoughIgnored, GitIgnores, personalIgnores } from '../../files/git-ignores.ts';
import { type Checkpoint, decodeNotes, encodeNotes, NOTES_PATH, type Notes, usualPermissions } from './notes.ts';
import type { ObjectStore } from './object-store.ts';
import { Survey } from './survey.ts';

/** Git compares times in whole seconds, so it can miss a second change to a file this young. */
const YOUNG_MS = 2_000;
/** Git fails on a file that changes while it is read. */
const ATTEMPTS = 3;
/** This many loose objects are worth packing. */
const MANY_FILES = 1_000;

/** A scan for a draft that copies less is kept, since it speeds up the next. */
const MAX_UNCLAIMED_BYTES = 1024 * 1024;

export interface ScannerOptions {
  store: ObjectStore;
  folder: string;
  /** Names the folder's index, and the pin of its last checkpoint. */
  key: string;
  dataFolder: string;
  signal: AbortSignal;
}

/** Takes one folder's checkpoints. Git finds what differs from an index of our own, so the cost is that of a `git status`. */
export class Scanner {
  readonly #options: ScannerOptions;
  readonly #index: string;
  /** While this file exists, much has been copied for drafts alone. It names the tree from before that, if there was one. */
  readonly #unclaimed: string;
  readonly #serial = new Serial();
  readonly #wanted = new Set<string>();
  #next: Promise<Checkpoint> | undefined;
  #last: { checkpoint: Checkpoint; endedAt: number; tookMs: number } | undefined;
  /** No session has asked for the next scan. */
  #isForDraft = true;
  #young = new Map<string, number>();
  #personalIgnores: Promise<string> | undefined;

  constructor(options: ScannerOptions) {
    this.#options = options;
    this.#index = join(options.store.path, 'indexes', options.key, 'index');
    this.#unclaimed = join(dirname(this.#index), 'unclaimed');
  }

  /** How long the last scan took. */
  get tookMs(): number {
    return this.#last?.tookMs ?? 0;
  }

  /** The folder as it is from now on, or as a scan saw it at most `maxAgeMs` ago. `wanted` files count even in an ignored folder. */
  scan({ maxAgeMs = 0, wanted = [] as readonly string[] } = {}): Promise<Checkpoint> {
    if (
      this.#last &&
      wanted.length === 0 &&
      !existsSync(this.#unclaimed) &&
      performance.now() - this.#last.endedAt < maxAgeMs
    )
      return Promise.resolve(this.#last.checkpoint);
    for (const path of wanted) this.#wanted.add(path);
    this.#isForDraft = false;
    return this.#scanSoon();
  }

  #scanSoon(): Promise<Checkpoint> {
    this.#next ??= this.#serial.run(() => {
      const isForDraft = this.#isForDraft;
      this.#next = undefined;
      this.#isForDraft = true;
      return this.#options.store.use(() => this.#attempt(isForDraft));
    });
    return this.#next;
  }

  /**
   * Goes back to the checkpoint from before much was copied for drafts, unless a session has scanned since. Forgetting the index
   * would not do, since only that says which files in ignored folders are followed.
   */
  dropUnclaimed(): Promise<void> {
    const { store, key } = this.#options;
    return this.#serial.run(async () => {
      if (!existsSync(this.#unclaimed)) return;
      await store.use(async () => {
        const tree = await readFile(this.#unclaimed, 'utf8');
        if (!tree) return this.#forget();
        this.#last = undefined;
        await this.#git(['read-tree', '-m', '-i', tree]);
        await store.pin(`folders/${key}`, tree, 'last');
        await this.#claim();
      });
      store.tidy();
    });
  }

  async #claim(): Promise<void> {
    const { store, key } = this.#options;
    await rm(this.#unclaimed);
    await store.unpin(`folders/${key}`, 'claimed');
  }

  /** `hasIndex` is false for a folder's first scan. */
  async #noteUnclaimed(hasIndex: boolean): Promise<void> {
    const { store, key } = this.#options;
    const tree = hasIndex ? await lineOf(this.#git(['write-tree'])) : '';
    if (tree) await store.pin(`folders/${key}`, tree, 'claimed');
    await writeFileAtomic(this.#unclaimed, tree);
  }

  /** Resolves when the scans that have been asked for are done. */
  settled(): Promise<void> {
    return this.#serial.run(() => {});
  }

  /** Scans for a draft, unless there has been a scan. */
  async warm(): Promise<void> {
    if (!this.#last) await this.#scanSoon();
  }

  /** Drops the index and the last checkpoint. A later scan starts from nothing. */
  forget(): Promise<void> {
    return this.#serial.run(() => this.#forget());
  }

  async #forget(): Promise<void> {
    this.#last = undefined;
    await rm(dirname(this.#index), { recursive: true, force: true });
    await this.#options.store.release(`folders/${this.#options.key}`);
  }

  readonly #git: Git = (args, options) => {
    const { store, folder } = this.#options;
    // A git folder of its own, like a worktree's. Git deletes every shared index in it but the one that it has just written.
    const env = { GIT_WORK_TREE: folder, GIT_DIR: dirname(this.#index), GIT_COMMON_DIR: store.path };
    return store.git(args, { ...options, cwd: folder, env });
  };

  async #attempt(isForDraft: boolean): Promise<Checkpoint> {
    const { folder } = this.#options;
    // They would copy every key and cache of the user's.
    if (isWithin(folder, await realpath(homedir()).catch(homedir)))
      throw new Refusal(
        'conflict',
        'Changes are not followed in your home folder, or above it. Open a project’s folder.',
      );
    const wanted = [...this.#wanted];
    this.#wanted.clear();
    for (let attempt = 1; ; attempt++) {
      const startedAt = performance.now();
      // Until a scan has ended, the index may be ahead of the last checkpoint.
      const earlier = existsSync(this.#index) ? this.#last?.checkpoint : undefined;
      this.#last = undefined;
      try {
        const checkpoint = await this.#scan(earlier, wanted, isForDraft);
        this.#last = { checkpoint, endedAt: performance.now(), tookMs: performance.now() - startedAt };
        return checkpoint;
      } catch (error) {
        if (!(error instanceof GitError) || attempt === ATTEMPTS) throw error;
        // The index is only a cache, and may be what is broken.
        if (attempt === ATTEMPTS - 1) await rm(this.#index, { force: true });
      }
    }
  }

  async #scan(last: Checkpoint | undefined, wanted: string[], isForDraft: boolean): Promise<Checkpoint> {
    const { store, folder, key, dataFolder, signal } = this.#options;
    const startedAt = Date.now();
    const earlier = last?.notes ?? (await this.#openIndex());
    this.#personalIgnores ??= personalIgnores(folder);
    const [differing, others, touched, personal, committed] = await Promise.all([
      this.#git(['diff-files', '-z', '--name-only']).then(fieldsOf),
      this.#git(['ls-files', '-z', '--others', '--directory']).then(fieldsOf),
      this.#touchedYoung(),
      this.#personalIgnores.catch(() => ''),
      earlier ? [] : committedThoughIgnored(folder),
    ]);
    const stale = differing.filter((path) => path !== NOTES_PATH);
    const own = isWithin(folder, dataFolder) ? `${relative(folder, dataFolder).replaceAll(sep, '/')}/` : undefined;
    const ignores = new GitIgnores(folder, personal);
    const survey = new Survey({ folder, ignores, unseen: earlier?.unseen ?? new Map(), own, signal });
    const nowFolders = await survey.known([...new Set([...stale, ...touched, ...wanted, ...committed])]);
    await survey.fresh([...new Set([...others, ...nowFolders])]);

    const { taken } = survey;
    const bytes = [...taken.values()].reduce((sum, { size }) => sum + size, 0);
    const isUnclaimed = existsSync(this.#unclaimed);
    if (isUnclaimed && !isForDraft) await this.#claim();
    if (!isUnclaimed && isForDraft && bytes > MAX_UNCLAIMED_BYTES) await this.#noteUnclaimed(earlier !== undefined);
    const dropped = [...stale.filter((path) => !taken.has(path)), ...touched];
    const notes = nextNotes(earlier, survey, dropped);
    const notesBytes = encodeNotes(notes);
    const notesChanged = !earlier || !notesBytes.equals(encodeNotes(earlier));
    const entries = dropped.map((path) => `0 ${'0'.repeat(40)}\t${path}`);
    if (notesChanged) entries.push(`100644 ${await store.put(notesBytes)}\t${NOTES_PATH}`);
    if (entries.length > 0) await this.#git(['update-index', '-z', '--index-info'], { input: asFields(entries) });
    if (taken.size > 0)
      await this.#git(['update-index', '-z', '--add', '--remove', '--replace', '--stdin'], {
        input: asFields([...taken.keys()].sort()),
        deadlineMs: taken.size >= MANY_FILES ? LONG_DEADLINE_MS : undefined,
      });
    this.#noteYoung(taken, startedAt);
    if (last && entries.length + taken.size === 0) return last;

    const tree = await lineOf(this.#git(['write-tree']));
    await store.pin(`folders/${key}`, tree, 'last');
    if (taken.size >= MANY_FILES) store.tidy();
    else await store.noteAdded(bytes);
    return { tree, notes };
  }

  /** The notes in the index that an earlier bridge left, if it is whole. */
  async #openIndex(): Promise<Notes | undefined> {
    await mkdir(dirname(this.#index), { recursive: true });
    await writeFile(join(dirname(this.#index), 'HEAD'), 'ref: refs/heads/none\n');
    await rm(`${this.#index}.lock`, { force: true });
    const bytes = existsSync(this.#index)
      ? await orNothing(this.#git(['cat-file', 'blob', `:${NOTES_PATH}`]))
      : undefined;
    if (!bytes) await rm(this.#index, { force: true });
    return bytes && decodeNotes(bytes);
  }

  async #touchedYoung(): Promise<string[]> {
    const young = [...this.#young];
    const now = await inBatches(young, 64, ([path]) =>
      lstat(pathIn(this.#options.folder, path)).catch(() => undefined),
    );
    return young.filter(([, ctimeMs], at) => now[at]?.ctimeMs !== ctimeMs).map(([path]) => path);
  }

  #noteYoung(taken: Map<string, Stats>, startedAt: number): void {
    const times = new Map([...this.#young, ...[...taken].map(([path, { ctimeMs }]) => [path, ctimeMs] as const)]);
    this.#young = new Map([...times].filter(([, ctimeMs]) => ctimeMs > startedAt - YOUNG_MS));
  }
}

function nextNotes(earlier: Notes | undefined, { taken, unseen }: Survey, dropped: string[]): Notes {
  const files = [...taken].filter(([, stats]) => stats.isFile());
  // Which is usual depends on the user's umask. It only keeps the notes short.
  const groupWrites = files.filter(([, { mode }]) => mode & 0o020).length > files.length / 2;
  const usual = earlier?.usual ?? (groupWrites ? 0o664 : 0o644);
  const permissions = new Map(earlier?.permissions);
  for (const path of [...dropped, ...taken.keys()]) permissions.delete(path);
  for (const [path, { mode }] of files)
    if ((mode & 0o7777) !== usualPermissions(usual, mode)) permissions.set(path, mode & 0o7777);
  return { usual, permissions, unseen };
}
