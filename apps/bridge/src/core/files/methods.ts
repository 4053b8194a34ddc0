import { noSuchSession, type SessionState } from '@flybridge/protocol';
import type { FILE_METHODS } from '@flybridge/protocol/methods';
import type { Handlers, SessionAccess } from '../journal/handlers.ts';
import type { Subscriptions } from '../journal/subscriptions.ts';
import { browseFolders } from './browse-folders.ts';
import { openDownload } from './download.ts';
import { createEntry, renameEntry, uploadFile } from './edit-tree.ts';
import { FileSearch } from './file-search.ts';
import type { KnownFolders } from './known-folders.ts';
import { listFolder } from './list-folder.ts';
import { readDiskFile } from './read-file.ts';
import { pictureBytes } from './read-picture.ts';
import { Renames } from './renames.ts';
import { saveFile } from './save-file.ts';
import { searchText } from './search-text.ts';
import { statFile } from './stat-file.ts';
import type { Trash } from './trash.ts';

interface FileRoom {
  sessions: SessionAccess<{ state: SessionState }>;
  folders: KnownFolders;
  trash: Trash;
  /** Does work that writes files for the user, so that no session takes them for its agent's. */
  asUser<T>(folder: string, work: (wrote: (file: string) => void) => Promise<T>): Promise<T>;
}

export function fileMethods({ sessions, folders, trash, asUser }: FileRoom): Handlers<typeof FILE_METHODS> {
  const fileSearch = new FileSearch();
  const renames = new Renames();
  const downloads = new WeakMap<Subscriptions, () => Promise<Uint8Array | null>>();
  const folderOf = (sessionId: string): string => {
    const folder = sessions.folderOf(sessionId);
    if (folder === undefined) throw noSuchSession();
    return folder;
  };
  const editing = <T>(
    sessionId: string,
    work: (folder: string, wrote: (file: string) => void) => Promise<T>,
  ): Promise<T> => {
    const folder = folderOf(sessionId);
    return asUser(folder, (wrote) => work(folder, wrote));
  };
  return {
    'folders.list': () => folders.all(),
    'folders.browse': ({ path }) => browseFolders(path),
    'folders.open': ({ path }) => folders.open(path),
    'files.search'({ sessionId, query }) {
      const folder = sessions.folderOf(sessionId);
      return folder === undefined ? [] : fileSearch.search(folder, query);
    },
    'file.list': ({ sessionId, path }) => listFolder(folderOf(sessionId), path),
    async 'file.read'({ sessionId, path }) {
      const folder = folderOf(sessionId);
      const file = await readDiskFile(folder, path);
      if (file.body.kind === 'missing') file.body.movedTo = await renames.follow(folder, path);
      return file;
    },
    'file.stat'({ sessionId, paths }) {
      const folder = folderOf(sessionId);
      return Promise.all(paths.map((path) => statFile(folder, path)));
    },
    async 'file.save'({ sessionId, ...save }) {
      // A save that waited for the connection may come while its draft session is still being made again.
      const folder = sessions.folderOf(sessionId) ?? (await sessions.command(sessionId, ({ state }) => state.folder));
      return asUser(folder, (wrote) => saveFile(folder, save, wrote));
    },
    'file.create': ({ sessionId, path, kind }) =>
      editing(sessionId, (folder, wrote) => createEntry(folder, path, kind, wrote)),
    'file.rename': ({ sessionId, path, to }) =>
      editing(sessionId, async (folder, wrote) => {
        const renamed = await renameEntry(folder, path, to, wrote);
        renames.add(folder, path, renamed);
        return renamed;
      }),
    'file.delete': ({ sessionId, path }) =>
      editing(sessionId, async (folder, wrote) => {
        const item = await trash.put(folder, path, wrote);
        renames.forget(folder, item.path);
        return item;
      }),
    'file.deleted': ({ sessionId }) => trash.list(folderOf(sessionId)),
    'file.restore': ({ sessionId, id }) => editing(sessionId, (folder, wrote) => trash.restore(folder, id, wrote)),
    'file.erase': ({ sessionId, id }) => editing(sessionId, (folder) => trash.erase(folder, id)),
    'file.upload': ({ sessionId, path, bytes }) =>
      editing(sessionId, (folder, wrote) => uploadFile(folder, path, bytes, wrote)),
    async 'file.download'({ sessionId, path }, { subscriptions }) {
      downloads.set(
        subscriptions,
        await openDownload(folderOf(sessionId), path, subscriptions.open('download').signal),
      );
    },
    'file.downloadMore': (_, { subscriptions }) => downloads.get(subscriptions)?.() ?? null,
    'file.picture': ({ sessionId, path }) => pictureBytes(folderOf(sessionId), path),
    'files.grep': ({ sessionId, ...search }, { subscriptions }) =>
      searchText(folderOf(sessionId), search, subscriptions.open('search').signal),
  };
}
