import { type FolderItems, MAX_STAT_PATHS } from '@flybridge/protocol';
import { useEffect } from 'react';
import { queryClient } from '../../bridge/queries.ts';
import type { OpenFile } from './open-file.ts';
import { shownFolders } from './tree-rows.ts';
import { listingKey } from './use-listings.ts';
import type { Workspace } from './workspace.ts';

/**
 * Soon enough to watch an agent at work, and a round is one `stat` for each thing on screen. Asking works where the
 * system's watchers are silent or used up: on network mounts, in containers, in huge projects.
 */
const POLL_MS = 1_000;

/** Reads the current file, and keeps it and the open folders as they are on disk while the tab can be seen. */
export function useDiskWatch(workspace: Workspace, current: OpenFile | undefined, visible: boolean): void {
  useEffect(() => {
    if (!visible) return;
    let timer: number | undefined;
    let watching = true;
    const look = async (): Promise<void> => {
      // A round that fails, as it does while the bridge starts again, is made up for by the next.
      if (!document.hidden) await refreshStale(workspace, current).catch(() => {});
      if (watching) timer = window.setTimeout(look, POLL_MS);
    };
    void workspace.restored.then(() => (current?.state.value.disk ? undefined : current?.read())).then(look);
    return () => {
      watching = false;
      clearTimeout(timer);
    };
  }, [workspace, current, visible]);
}

async function refreshStale({ socket, sessionId, layout }: Workspace, file: OpenFile | undefined): Promise<void> {
  const folders = shownFolders(layout.value.expanded).slice(0, MAX_STAT_PATHS - 1);
  const stats = await socket.request('file.stat', { sessionId, paths: file ? [...folders, file.path] : folders });
  const stale = folders.filter((path, index) => {
    const known = queryClient.getQueryState<FolderItems>(listingKey(sessionId, path));
    const stamp = stats[index]?.stamp;
    return known?.fetchStatus === 'idle' && (known.error ? stamp !== undefined : known.data?.stamp !== stamp);
  });
  const { disk, readProblem } = file?.state.value ?? {};
  const changed = readProblem !== undefined || disk?.stamp !== (stats[folders.length]?.stamp ?? null);
  await Promise.all([
    changed && file?.read(),
    ...stale.map((path) => queryClient.invalidateQueries({ queryKey: listingKey(sessionId, path) })),
  ]);
}
