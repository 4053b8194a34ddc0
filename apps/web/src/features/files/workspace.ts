import type { BridgeSocket, LiveSession, Saved } from '@flybridge/client';
import { Observable } from '@flybridge/client';
import { saved } from '../../bridge/saved.ts';
import { placeName } from '../../ui/project-name.ts';
import { keptEdits } from './kept-edits.ts';
import { type Access, OpenFile } from './open-file.ts';
import { foldersAbove, isAtOrBelow } from './tree-rows.ts';

/** Each holds its text, and more don't fit the strip. Past it, the oldest that has no edits is closed. */
const MAX_OPEN_FILES = 12;

export interface Layout {
  files: readonly OpenFile[];
  current: OpenFile | undefined;
  expanded: ReadonlySet<string>;
}

interface StoredLayout {
  paths: string[];
  current?: string;
  expanded: string[];
}

/** What is open in one folder. All its sessions share it, as they share the files. */
export class Workspace implements Access {
  readonly socket: BridgeSocket;
  readonly folder: string;
  readonly key: string;
  /** The session that was last shown. */
  sessionId: string;
  readonly layout: Observable<Layout>;
  /** Resolves when the edits of an earlier page are back. No file is read before, so none is edited twice. */
  readonly restored: Promise<void>;
  readonly #stored: Saved<StoredLayout>;

  constructor({ socket, machine, id: sessionId }: LiveSession, folder: string) {
    this.key = placeName(machine, folder);
    this.socket = socket;
    this.folder = folder;
    this.sessionId = sessionId;
    this.#stored = saved('tab', `files:${this.key}`);
    const { paths = [], current, expanded = [] } = this.#stored.get() ?? {};
    const files = paths.map((path) => new OpenFile(this, path));
    this.layout = new Observable<Layout>({
      files,
      current: files.find(({ path }) => path === current),
      expanded: new Set(expanded),
    });
    this.restored = keptEdits(this.key, sessionId).then((edits) => {
      for (const path of new Set(edits.map((kept) => kept.path)))
        this.#add(path).restore(edits.filter((kept) => kept.path === path));
    });
  }

  get hasEdits(): boolean {
    return this.layout.value.files.some(({ state }) => state.value.edit);
  }

  open(path: string): OpenFile {
    const current = this.#add(path);
    this.#change({ current });
    this.expand(foldersAbove(path));
    const { files } = this.layout.value;
    const spare = files.find((file) => file !== current && !file.state.value.edit);
    if (spare && files.length > MAX_OPEN_FILES) this.close(spare);
    return current;
  }

  close(file: OpenFile): void {
    const { files, current } = this.layout.value;
    const index = files.indexOf(file);
    this.#change({
      files: files.filter((other) => other !== file),
      current: current === file ? (files[index + 1] ?? files[index - 1]) : current,
    });
    file.close();
  }

  move(from: string, to: string): void {
    const moved = (path: string): string => (isAtOrBelow(from, path) ? to + path.slice(from.length) : path);
    let { files, current } = this.layout.value;
    for (const file of files) {
      const path = moved(file.path);
      const namesake = files.find((other) => other.path === path);
      // One that is being saved follows when it is next read. Edits that are open under the new name are not replaced.
      if (path === file.path || file.state.value.saving || namesake?.state.value.edit) continue;
      namesake?.close();
      const successor = new OpenFile(this, path);
      successor.succeed(file);
      files = files.flatMap((other) => (other === namesake ? [] : other === file ? successor : other));
      if (current && (current === file || current === namesake)) current = successor;
    }
    this.#change({ files, current, expanded: new Set([...this.layout.value.expanded].map(moved)) });
  }

  /** Closes what was open at or below a path that has been deleted. A file with edits stays, and can be created again. */
  dropUnedited(path: string): void {
    for (const file of this.layout.value.files) {
      if (!isAtOrBelow(path, file.path)) continue;
      if (file.state.value.edit) void file.read();
      else this.close(file);
    }
    this.#change({ expanded: new Set([...this.layout.value.expanded].filter((other) => !isAtOrBelow(path, other))) });
  }

  expand(folders: readonly string[]): void {
    const { expanded } = this.layout.value;
    if (folders.some((folder) => !expanded.has(folder))) this.#change({ expanded: new Set([...expanded, ...folders]) });
  }

  /** Without a folder, all of them. */
  collapse(folder?: string): void {
    const rest = [...this.layout.value.expanded].filter((other) => folder !== undefined && other !== folder);
    this.#change({ expanded: new Set(rest) });
  }

  #add(path: string): OpenFile {
    const { files, current } = this.layout.value;
    const known = files.find((file) => file.path === path);
    const file = known ?? new OpenFile(this, path);
    if (!known) this.#change({ files: [...files, file], current: current ?? file });
    return file;
  }

  #change(change: Partial<Layout>): void {
    this.layout.set({ ...this.layout.value, ...change });
    const { files, current, expanded } = this.layout.value;
    this.#stored.set({ paths: files.map(({ path }) => path), current: current?.path, expanded: [...expanded] });
  }
}

const workspaces = new Map<string, Workspace>();

export function workspaceFor(live: LiveSession, folder: string): Workspace {
  const [key, sessionId] = [placeName(live.machine, folder), live.id];
  // A session's folder changes when its project has been renamed.
  const former = [...workspaces.values()].find((other) => other.sessionId === sessionId && other.key !== key);
  if (former) {
    for (const file of former.layout.value.files) file.release();
    workspaces.delete(former.key);
  }
  const workspace = workspaces.get(key) ?? new Workspace(live, folder);
  workspaces.set(key, workspace);
  workspace.sessionId = sessionId;
  return workspace;
}

/** Each Files tab that is mounted. Two sessions side by side have one each. */
const shown = new Set<{ workspace: Workspace }>();

/**
 * Keeps a workspace until the returned function is called, and frees the texts of every folder that is not shown and has no
 * edits. What was open there comes back from the browser's storage.
 */
export function showWorkspace(workspace: Workspace): () => void {
  const tab = { workspace };
  shown.add(tab);
  releaseUnshown();
  return () => void shown.delete(tab);
}

function releaseUnshown(): void {
  for (const [key, workspace] of workspaces) {
    if (workspace.hasEdits || [...shown].some((tab) => tab.workspace === workspace)) continue;
    for (const file of workspace.layout.value.files) file.close();
    workspaces.delete(key);
  }
}
