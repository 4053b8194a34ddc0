import { Observable } from '@flybridge/client';
import { countOf, type DeletedItem, MAX_UPLOAD_BYTES } from '@flybridge/protocol';
import { ask, postFile } from '../../bridge/http.ts';
import { download } from '../../ui/download.ts';
import { baseName } from '../../ui/paths.ts';
import type { NamedFile } from './dropped-files.ts';
import { inFolder, isAtOrBelow, ROOT } from './tree-rows.ts';
import type { Visit } from './use-visits.ts';
import type { Workspace } from './workspace.ts';

/** More would push the tree off the screen. */
const NAMED_FAILURES = 3;

export interface FileOrFolder {
  path: string;
  isFolder: boolean;
}

/** What the tab says of what the user did last. */
export interface Report {
  tone: 'busy' | 'info' | 'error';
  title: string;
  advice?: string;
  undo?(): void;
  cancel?(): void;
}

/** Does what the user asks of a folder's files, keeps the open files in step, and reports how it went. */
export class FileWork {
  readonly report = new Observable<Report | undefined>(undefined);
  readonly #workspace: Workspace;
  readonly #visit: (to: Visit) => void;

  constructor(workspace: Workspace, visit: (to: Visit) => void) {
    this.#workspace = workspace;
    this.#visit = visit;
  }

  /** Rejects if the bridge refuses. */
  async create({ path, isFolder }: FileOrFolder): Promise<FileOrFolder> {
    const { socket, sessionId } = this.#workspace;
    return {
      path: await socket.request('file.create', { sessionId, path, kind: isFolder ? 'folder' : 'file' }),
      isFolder,
    };
  }

  /** Rejects if the bridge refuses. */
  async rename(from: string, to: string): Promise<void> {
    const path = await this.#rename(from, to);
    const undo = (): void =>
      void this.#step(`Renaming ${path}…`, async () => ({
        title: `Renamed back to ${await this.#rename(path, from)}.`,
      }));
    this.report.set({ tone: 'info', title: `Renamed to ${path}.`, undo });
  }

  move(from: string, folder: string): void {
    const to = inFolder(folder, baseName(from));
    if (to !== from && !isAtOrBelow(from, folder))
      this.rename(from, to).catch(({ message }: Error) => this.report.set({ tone: 'error', title: message }));
  }

  delete(path: string): Promise<void> {
    return this.#step(`Deleting ${path}…`, async () => {
      const { socket, sessionId, layout } = this.#workspace;
      const item = await socket.request('file.delete', { sessionId, path });
      const shown = layout.value.current?.path;
      this.#workspace.dropUnedited(path);
      const reopen = shown !== undefined && isAtOrBelow(path, shown) ? shown : undefined;
      return { title: `Deleted ${path}.`, undo: () => void this.restore(item, reopen) };
    });
  }

  restore({ id, path: was }: DeletedItem, reopen?: string): Promise<void> {
    return this.#step(`Restoring ${was}…`, async () => {
      const { socket, sessionId } = this.#workspace;
      const path = await socket.request('file.restore', { sessionId, id });
      this.#visit(reopen && path === was ? { path: reopen } : { path, inTree: true });
      return path === was
        ? { title: `Restored ${path}.` }
        : { title: `Restored as ${path}.`, advice: 'Its old name has been taken since.' };
    });
  }

  upload(folder: string, coming: NamedFile[] | Promise<NamedFile[]>): Promise<void> {
    return this.#step('Uploading…', async (signal, progress) => {
      const files = await coming;
      const [made, numbered, failures]: [string[], string[], string[]] = [[], [], []];
      for (const [index, { path: name, file }] of files.entries()) {
        if (signal.aborted) break;
        progress(`Uploading ${name}${files.length > 1 ? ` (${index + 1} of ${files.length})` : ''}…`);
        const wanted = inFolder(folder, name);
        try {
          const { path } = await postFile<{ path: string }>(this.#route(wanted), file, MAX_UPLOAD_BYTES, name, signal);
          made.push(path);
          if (baseName(path) !== baseName(wanted)) numbered.push(baseName(path));
        } catch (error) {
          if (!signal.aborted) failures.push(causeOf(error));
          if (error instanceof TypeError) break;
        }
      }
      if (made[0]) this.#visit({ path: made[0], inTree: true });
      const count =
        made.length === files.length
          ? countOf(made.length, 'file')
          : `${made.length} of ${countOf(files.length, 'file')}`;
      const taken =
        numbered.length === 1
          ? `One name was taken, so that file is ${numbered[0]}.`
          : `${numbered.length} names were taken, so those files are numbered.`;
      return {
        tone: failures.length > 0 ? 'error' : 'info',
        title: `Uploaded ${files.length === 1 && made[0] ? made[0] : count}.`,
        advice: [
          ...failures.slice(0, NAMED_FAILURES),
          ...(numbered.length > 0 && files.length > 1 ? [taken] : numbered.map(() => 'Its own name was taken.')),
        ].join(' '),
      };
    });
  }

  download({ path, isFolder }: FileOrFolder): Promise<void> {
    const name = baseName(path === ROOT ? this.#workspace.folder : path) + (isFolder ? '.tar.gz' : '');
    return this.#step('Downloading…', async (signal, progress) => {
      progress(`Downloading ${name}…`);
      download(await (await ask(this.#route(path), { signal })).blob(), name);
      return undefined;
    });
  }

  #route(path: string): string {
    return `sessions/${this.#workspace.sessionId}/file?${new URLSearchParams({ path })}`;
  }

  async #rename(from: string, to: string): Promise<string> {
    const { socket, sessionId } = this.#workspace;
    const path = await socket.request('file.rename', { sessionId, path: from, to });
    this.#workspace.move(from, path);
    this.#visit({ path, inTree: true });
    return path;
  }

  /** Work that tells its `progress` can be cancelled. */
  async #step(
    title: string,
    work: (
      cancelled: AbortSignal,
      progress: (title: string) => void,
    ) => Promise<(Partial<Report> & { title: string }) | undefined>,
  ): Promise<void> {
    const running = new AbortController();
    this.report.set({ tone: 'busy', title });
    try {
      const done = await work(running.signal, (now) =>
        this.report.set({ tone: 'busy', title: now, cancel: () => running.abort() }),
      );
      this.report.set(done && { tone: 'info', ...done });
    } catch (error) {
      this.report.set(running.signal.aborted ? undefined : { tone: 'error', title: causeOf(error) });
    }
  }
}

/** A request that got no answer fails with a TypeError, in words that differ by browser. */
function causeOf(error: unknown): string {
  return error instanceof TypeError ? 'The connection to the bridge was lost. Try again.' : (error as Error).message;
}
