import { noSuchSession, type SessionState } from '@flybridge/protocol';
import type { FILE_METHODS } from '@flybridge/protocol/methods';
import type { Handlers, SessionAccess } from '../journal/handlers.ts';
import { browseFolders } from './browse-folders.ts';
import { FileSearch } from './file-search.ts';
import type { KnownFolders } from './known-folders.ts';
import { listFolder } from './list-folder.ts';
import { readDiskFile } from './read-file.ts';
import { saveFile } from './save-file.ts';
import { statFile } from './stat-file.ts';

interface FileRoom {
  sessions: SessionAccess<{ state: SessionState }>;
  folders: KnownFolders;
  /** Does work that writes files for the user, so that no session takes them for its agent's. */
  asUser<T>(folder: string, work: (wrote: (file: string) => void) => Promise<T>): Promise<T>;
}

export function fileMethods({ sessions, folders, asUser }: FileRoom): Handlers<typeof FILE_METHODS> {
  const fileSearch = new FileSearch();
  const folderOf = (sessionId: string): string => {
    const folder = sessions.folderOf(sessionId);
    if (folder === undefined) throw noSuchSession();
    return folder;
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
    'file.read': ({ sessionId, path }) => readDiskFile(folderOf(sessionId), path),
    'file.stat'({ sessionId, paths }) {
      const folder = folderOf(sessionId);
      return Promise.all(paths.map((path) => statFile(folder, path)));
    },
    async 'file.save'({ sessionId, ...save }) {
      // A save that waited for the connection may come while its draft session is still being made again.
      const folder = sessions.folderOf(sessionId) ?? (await sessions.command(sessionId, ({ state }) => state.folder));
      return asUser(folder, (wrote) => saveFile(folder, save, wrote));
    },
  };
}
