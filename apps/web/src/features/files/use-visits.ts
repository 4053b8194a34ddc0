import type { Diff } from '@flybridge/protocol';
import { useCallback, useRef, useState } from 'react';
import { relativeTo } from '../../ui/paths.ts';
import { type FileRequest, fileRequests, focusedBeforeReload } from '../../workbench/panel.ts';
import { foldersAbove, ROOT } from './tree-rows.ts';
import type { Workspace } from './workspace.ts';

/** A place that the user is taken to. */
export interface Visit {
  path: string;
  line?: number;
  column?: number;
  /** Its first changed line is the place, if it can be found in the file. */
  diff?: Diff;
  /** The editor takes the keys. */
  focus?: boolean;
  /** It is expanded in the tree. */
  isFolder?: boolean;
  /** The tree scrolls to it, and nothing is opened. */
  inTree?: boolean;
}

interface Visits {
  latest: Visit | undefined;
  /** The latest, until the editor has arrived. */
  pending: Visit | undefined;
  visit(to: Visit): void;
  arrived(): void;
}

/** Opens files, for the tab itself and for the rest of the page. */
export function useVisits(workspace: Workspace, sessionId: string): Visits {
  const [latest, setLatest] = useState<Visit>();
  const [pending, setPending] = useState<Visit | undefined>(() => {
    const path = workspace.layout.value.current?.path;
    return path !== undefined && focusedBeforeReload() === 'files' ? { path, focus: true } : undefined;
  });
  const visit = useCallback(
    (to: Visit): void => {
      if (to.inTree) workspace.expand(foldersAbove(to.path));
      else if (!to.isFolder) workspace.open(to.path);
      else if (to.path !== ROOT) workspace.expand([...foldersAbove(to.path), to.path]);
      setLatest(to);
      setPending(to.inTree ? undefined : to);
    },
    [workspace],
  );

  const newest = useRef<FileRequest>(undefined);
  fileRequests.useTaker(
    (request) => request.sessionId === sessionId,
    async (request) => {
      newest.current = request;
      const to = await visitFor(workspace, request);
      if (newest.current === request) visit(to);
    },
  );
  return { latest, pending, visit, arrived: useCallback(() => setPending(undefined), []) };
}

/** A path that leads nowhere is opened all the same, and the file's view says why it can't be shown. */
async function visitFor(workspace: Workspace, { sessionId, path, line, column, entryId }: FileRequest): Promise<Visit> {
  const { socket } = workspace;
  const [stats, entry] = await Promise.all([
    socket.request('file.stat', { sessionId, paths: [path] }).catch(() => undefined),
    entryId && !line ? socket.request('entry.get', { sessionId, entryId }).catch(() => undefined) : undefined,
    workspace.restored,
  ]);
  const relative = (other: string): string => relativeTo(workspace.folder, other);
  const found = stats?.[0];
  // A line counts in the file as it is now, which the page may not have looked at for a while.
  const known = workspace.layout.value.files.find((file) => file.path === found?.path);
  if (known && known.state.value.disk?.stamp !== found?.stamp) await known.read();
  const diffs = (entry?.kind === 'tool' && entry.body?.content.filter((item) => item.type === 'diff')) || [];
  return {
    path: found?.path ?? relative(path),
    line,
    column,
    diff: diffs.find((diff) => relative(diff.path) === relative(path)),
    // On a touch screen the focus would bring up a keyboard over half of the file.
    focus: matchMedia('(pointer: fine)').matches,
    isFolder: found?.kind === 'folder',
  };
}
