import { ChevronsDownUp, FolderOpen, FolderTree, FolderX, Search } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { saved } from '../../bridge/saved.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useNarrow } from '../../ui/use-media.ts';
import { runAction } from '../../workbench/actions.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { Absent } from './FilePreview.tsx';
import { FileTree } from './FileTree.tsx';
import { FileView } from './FileView.tsx';
import { OpenFiles } from './OpenFiles.tsx';
import { type Listing, ROOT, shownFolders, treeRows } from './tree-rows.ts';
import { useChangeMarks } from './use-change-marks.ts';
import { useDiskWatch } from './use-disk-watch.ts';
import { useListings } from './use-listings.ts';
import { GO_TO_FILE } from './use-quick-open.tsx';
import { useVisits } from './use-visits.ts';
import { releaseOthers, workspaceFor } from './workspace.ts';
import './files.css';

interface Preferences {
  /** Whether the tree stays beside an open file. */
  tree?: boolean;
  wrap?: boolean;
}

const stored = saved<Preferences>('browser', 'files');

export default function FilesTab({ live, draftKey, visible }: TabProps): ReactElement {
  const folder = useSelected(live.state, ({ view }) => view?.session.folder ?? '');
  const workspace = useMemo(() => workspaceFor(live.socket, folder, live.id), [folder, live]);
  useEffect(() => releaseOthers(workspace), [workspace]);
  const { current, expanded } = useSelected(workspace.layout, (layout) => layout);
  const listings = useListings(
    live.id,
    useMemo(() => shownFolders(expanded), [expanded]),
  );
  const rows = useMemo(() => treeRows(listings), [listings]);
  const marks = useChangeMarks(live, visible);
  const { latest, pending, visit, arrived } = useVisits(workspace, live.id);
  useDiskWatch(workspace, current, visible);

  const narrow = useNarrow();
  const [preferences, setPreferences] = useState(() => stored.get() ?? {});
  const prefer = (change: Preferences): void => {
    setPreferences({ ...preferences, ...change });
    stored.set({ ...preferences, ...change });
  };
  // A phone has room for the tree or the file, and each visit decides anew.
  const [toggled, setToggled] = useState<{ after: typeof latest; tree: boolean }>();
  const chosen = toggled && toggled.after === latest ? toggled.tree : undefined;
  const showsTree = !current || (chosen ?? latest?.isFolder) || (!narrow && (preferences.tree ?? true));
  const showsFile = current !== undefined && !(narrow && showsTree);
  const toggleTree = (): void => {
    setToggled({ after: latest, tree: !showsTree });
    if (!narrow) prefer({ tree: !showsTree });
  };
  const sought = useMemo(() => latest ?? current, [latest, current]);
  const root = listings.get(ROOT);

  return (
    <div className="files">
      <div className="panel-toolbar">
        <IconButton
          icon={FolderTree}
          label="Show the tree"
          aria-pressed={showsTree}
          disabled={!current}
          onClick={toggleTree}
        />
        <Button
          className="files-search"
          aria-label={GO_TO_FILE.name}
          aria-keyshortcuts={GO_TO_FILE.shortcut.aria}
          onClick={() => runAction(GO_TO_FILE)}
        >
          <Search />
          {GO_TO_FILE.name}
          <kbd className="keys">{GO_TO_FILE.shortcut.label}</kbd>
        </Button>
        <IconButton
          icon={ChevronsDownUp}
          label="Collapse all folders"
          disabled={!showsTree || expanded.size === 0}
          onClick={() => workspace.collapse()}
        />
      </div>
      <div className="files-panes">
        {showsTree && (
          <div className="files-browser">
            {root?.data?.items.length && !root.error ? (
              <FileTree
                {...{ workspace, rows, marks, sought }}
                current={current?.path}
                onOpen={(path, focus) => visit({ path, focus })}
              />
            ) : (
              <NoTree {...root} />
            )}
          </div>
        )}
        {showsFile && (
          <FileView
            {...{ draftKey, visible }}
            file={current}
            visit={pending?.path === current.path ? pending : undefined}
            onArrived={arrived}
            wrap={preferences.wrap ?? narrow}
            onWrap={(wrap) => prefer({ wrap })}
            key={current.path}
          >
            <OpenFiles workspace={workspace} onPick={(path) => visit({ path, focus: !narrow })} />
          </FileView>
        )}
      </div>
    </div>
  );
}

function NoTree({ data, error }: Listing): ReactElement {
  const online = useOnline();
  if (error) return <Absent alert icon={FolderX} title="The folder can't be listed" text={error.message} />;
  if (data) return <Absent icon={FolderOpen} title="This folder is empty" text="Files appear here as they are made." />;
  return (
    <p className="panel-empty file-waiting">
      {online ? 'Loading…' : 'The files will be shown when the bridge is back.'}
    </p>
  );
}
