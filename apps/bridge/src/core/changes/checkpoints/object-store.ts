import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { cp, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { Refusal } from '@flybridge/protocol';
import writeFileAtomic from 'write-file-atomic';
import { isAbsent, messageOf } from '../../../platform/errors.ts';
import { folderSize } from '../../../platform/files/folder-size.ts';
import { type Git, GitError, git } from '../../../platform/git/git.ts';
import { readBlobs } from '../../../platform/git/trees.ts';
import { log } from '../../../platform/log.ts';
import { removeEmptyObjects } from './repair.ts';

const POSIX = process.platform !== 'win32';

/** A bare repository, written out so that no template, hook or setting of the user's gets into it. */
const LAYOUT = {
  HEAD: 'ref: refs/heads/none\n',
  // These outrank the project's own attributes, so bytes go in as they are.
  'info/attributes': '* -text -filter -ident !eol !working-tree-encoding\n',
  config: `[core]
repositoryFormatVersion = 0
bare = true
fileMode = ${POSIX}
symlinks = true
protectNTFS = ${!POSIX}
compression = 1
splitIndex = true
[index]
version = 4
[splitIndex]
sharedIndexExpire = now
[repack]
writeBitmaps = false
`,
};

/** Versions of a file are stored as differences, on one core and in bounded memory. Flags also hold for a store that says otherwise. */
const REPACK = ['repack', '-a', '-d', '-q', '-n', '--window=4', '--depth=20', '--window-memory=128m', '--threads=1'];
/** Loose objects are packed once they have this many bytes, or a quarter of those in the pack, which is written anew each time. */
const LOOSE_BYTES = 16 * 1024 * 1024;

/** Longer than the time between a turn's looks at the disk, each of which would break the packing off. */
const QUIET_MS = 3_000;

export class MissingVersion extends Refusal {
  constructor(what: string) {
    super('not-found', `The saved copy of ${what} is missing from the checkpoint store. Nothing was changed.`);
  }
}

/**
 * One project's checkpoints: a git object store of our own. An object lasts for as long as an owner has pinned it, or a
 * tree that holds it. Whoever adds objects does so within `use`, and pins them there.
 */
export class ObjectStore {
  readonly path: string;
  readonly #closing: AbortSignal;
  #made: Promise<void> | undefined;
  #repaired: Promise<void> | undefined;
  #users = 0;
  #untidy = false;
  /** Runs while tidying waits for the store to be left alone. */
  #quiet: NodeJS.Timeout | undefined;
  /** Of the files that have been copied since the last packing. */
  #looseBytes = 0;
  #tidying: { stop: AbortController; ended: Promise<void> } | undefined;

  constructor(path: string, closing: AbortSignal) {
    this.path = path;
    this.#closing = closing;
  }

  readonly git: Git = (args, options) =>
    this.#git(args, options).catch(async (error: unknown) => {
      if (!(error instanceof GitError && /object file .* is empty/.test(error.message))) throw error;
      await this.#repair();
      return this.#git(args, options);
    });

  readonly #git: Git = (args, options) =>
    git(args, {
      cwd: this.path,
      signal: this.#closing,
      ...options,
      env: {
        GIT_DIR: this.path,
        GIT_CONFIG_NOSYSTEM: '1',
        GIT_CONFIG_GLOBAL: join(this.path, 'none'),
        GIT_CONFIG_COUNT: '0',
        LC_ALL: 'C',
        HOME: this.path,
        XDG_CONFIG_HOME: this.path,
        ...options?.env,
      },
    });

  /** Tidying gives way to this, and goes on afterwards. */
  async use<T>(work: () => Promise<T>): Promise<T> {
    this.#users++;
    try {
      this.#tidying?.stop.abort();
      await this.#tidying?.ended;
      if (!existsSync(join(this.path, 'HEAD'))) this.#made ??= this.#make().finally(() => (this.#made = undefined));
      this.#repaired ??= this.#repair();
      await Promise.all([this.#made, this.#repaired]);
      return await work();
    } finally {
      this.#users--;
      this.#quiet?.refresh();
      this.#tidyIfUnused();
    }
  }

  /** Writes a loose object itself, since a revert of thousands of files would otherwise start git for each. */
  async put(bytes: Buffer, isStored?: (oid: string) => boolean): Promise<string> {
    const object = Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]);
    const oid = createHash('sha1').update(object).digest('hex');
    const file = join(this.path, 'objects', oid.slice(0, 2), oid.slice(2));
    if (isStored?.(oid) || statSync(file, { throwIfNoEntry: false })?.size) return oid;
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomic(file, await promisify(deflate)(object, { level: 1 }));
    return oid;
  }

  async read(oid: string, what = 'this file'): Promise<Buffer> {
    const bytes = (await readBlobs(this.git, [oid])).get(oid);
    if (!bytes) throw new MissingVersion(what);
    return bytes;
  }

  /** A pin with a `name` replaces the owner's earlier one of that name. */
  async pin(owner: string, oid: string, name = oid): Promise<void> {
    await mkdir(this.#pinsOf(owner), { recursive: true });
    await writeFileAtomic(join(this.#pinsOf(owner), name), `${oid}\n`, { fsync: false });
  }

  async unpin(owner: string, name: string): Promise<void> {
    await rm(join(this.#pinsOf(owner), name), { force: true });
  }

  async sharePins(from: string, to: string): Promise<void> {
    if (existsSync(this.#pinsOf(from))) await cp(this.#pinsOf(from), this.#pinsOf(to), { recursive: true });
  }

  /** The ids of the sessions that have pinned something. */
  sessionIds(): Promise<string[]> {
    return readdir(this.#pinsOf('sessions')).catch((error: unknown) => {
      if (isAbsent(error)) return [];
      throw error;
    });
  }

  /** Frees what only this owner kept. */
  async release(owner: string): Promise<void> {
    if (!existsSync(this.#pinsOf(owner))) return;
    await rm(this.#pinsOf(owner), { recursive: true, force: true });
    this.tidy();
  }

  /** Has the objects packed, and those that nobody pins deleted, once the store is not in use. */
  tidy(): void {
    this.#untidy = true;
    this.#tidyIfUnused();
  }

  async hasLooseObjects(): Promise<boolean> {
    return (await readdir(join(this.path, 'objects')).catch(() => [])).some((name) => name.length === 2);
  }

  /** Files of this size have been copied in. */
  async noteAdded(bytes: number): Promise<void> {
    this.#looseBytes += bytes;
    if (this.#looseBytes < LOOSE_BYTES) return;
    if (this.#looseBytes >= (await folderSize(join(this.path, 'objects/pack'))) / 4) this.#tidyWhenQuiet();
  }

  /** Deletes the whole store, unless it is in use. */
  remove(): Promise<void> {
    return this.use(async () => {
      if (this.#users > 1) return;
      this.#untidy = false;
      this.#made = rm(this.path, { recursive: true, force: true }).then(() =>
        this.#users > 1 ? this.#make() : undefined,
      );
      await this.#made.finally(() => (this.#made = undefined));
    });
  }

  /** Resolves when no tidying runs. */
  async settled(): Promise<void> {
    await this.#tidying?.ended;
  }

  #pinsOf(owner: string): string {
    return join(this.path, 'refs', owner);
  }

  async #repair(): Promise<void> {
    try {
      const removed = await removeEmptyObjects(this.path);
      if (removed > 0) log.warn(`Removed ${removed} empty objects from ${this.path}. A power cut can leave them.`);
    } catch (error) {
      log.warn(`Can't check ${this.path} for empty objects: ${messageOf(error)}`);
    }
  }

  async #make(): Promise<void> {
    for (const folder of ['objects', 'refs', 'info'])
      await mkdir(join(this.path, folder), { recursive: true, mode: 0o700 });
    // HEAD comes last, since it is what shows that the store is whole.
    for (const [name, text] of Object.entries(LAYOUT).reverse()) await writeFile(join(this.path, name), text);
  }

  #tidyWhenQuiet(): void {
    this.#quiet ??= setTimeout(() => {
      this.#quiet = undefined;
      if (existsSync(this.path)) this.tidy();
    }, QUIET_MS).unref();
  }

  #tidyIfUnused(): void {
    if (!this.#untidy || this.#users > 0 || this.#tidying || this.#closing.aborted) return;
    this.#untidy = false;
    this.#looseBytes = 0;
    const stop = new AbortController();
    const onClosing = (): void => stop.abort();
    this.#closing.addEventListener('abort', onClosing);
    // Repacking has children, which must have gone before anyone relies on an object being there.
    const options = { signal: stop.signal, hooks: true };
    const ended = this.git(REPACK, options)
      .then(() => this.git(['prune', '--expire=now'], options))
      .then(
        () => {},
        (error: unknown) => {
          if (stop.signal.aborted) this.#tidyWhenQuiet();
          else log.warn(`Can't tidy ${this.path}: ${messageOf(error)}`);
        },
      )
      .finally(() => {
        this.#closing.removeEventListener('abort', onClosing);
        this.#tidying = undefined;
        this.#tidyIfUnused();
      });
    this.#tidying = { stop, ended };
  }
}
