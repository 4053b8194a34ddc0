import { Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import { listFolder } from '../files/list-folder.ts';
import { readDiskFile } from '../files/read-file.ts';
import { saveFile } from '../files/save-file.ts';
import { statFile } from '../files/stat-file.ts';
import type { Handlers } from './handlers.ts';

/** The methods of the Files tab. */
export function fileMethods({ sessions, context }: Bridge): Handlers<`file.${string}`> {
  const folderOf = (sessionId: string): string => {
    const folder = sessions.folderOf(sessionId);
    if (folder === undefined) throw new Refusal('not-found', 'There is no such session on this bridge.');
    return folder;
  };
  return {
    'file.list': ({ sessionId, path }) => listFolder(folderOf(sessionId), path),
    'file.read': ({ sessionId, path }) => readDiskFile(folderOf(sessionId), path),
    'file.stat'({ sessionId, paths }) {
      const folder = folderOf(sessionId);
      return Promise.all(paths.map((path) => statFile(folder, path)));
    },
    async 'file.save'({ sessionId, ...save }) {
      // A save that waited for the connection may come while its draft session is still being made again.
      const folder =
        sessions.folderOf(sessionId) ?? (await sessions.command(sessionId, undefined, ({ state }) => state.folder));
      return context.reviews.edit(folder, (wrote) => saveFile(folder, save, wrote));
    },
  };
}
