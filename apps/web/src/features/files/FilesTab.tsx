import { ChevronsDownUp, FolderOpen, FolderTree, FolderX, Search } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { saved } from '../../bridge/saved.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useNarrow } from '../../ui/use-media.ts';
import { runAction, useActions } from '../../workbench/actions.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { MenuButton } from './FileMenu.tsx';
import { Absent } from './FilePreview.tsx';
import { FileTree } from './FileTree.tsx';
import { FileView } from './FileView.tsx';
import { FileWork } from './file-work.ts';
import { GO_TO_FILE, SEARCH_IN_FILES, searchRequests } from './finding.ts';
import { OpenFiles } from './OpenFiles.tsx';
import { TextSearch } from './TextSearch.tsx';
import { type Listing, ROOT, shownFolders, treeRows } from './tree-rows.ts';
import { useChangeMarks } from './use-change-marks.ts';
import { useDiskWatch } from './use-disk-watch.ts';
import { useFileMenus } from './use-file-menus.tsx';
import { useListings } from './use-listings.ts';
import { useTreeDrops } from './use-tree-drops.ts';
import { useVisits } from './use-visits.ts';
import { WorkReport } from './WorkReport.tsx';
import { showWorkspace, workspaceFor } from './workspace.ts';
import './files.css';

interface Preferences {
  /** Whether the tree stays beside an open file. */
  tree?: boolean;
  wrap?: boolean;
  preview?: boolean;
}

const stored = saved<Preferences>('browser', 'files');

export default function FilesTab({ live, draftKey, visible }: TabProps): ReactElement {
  const folder = useSelected(live.state, ({ view }) => view?.session.folder ?? '');
  const workspace = useMemo(() => workspaceFor(live, folder), [folder, live]);
  useEffect(() => showWorkspace(workspace), [workspace]);
  const { current, expanded } = useSelected(workspace.layout, (layout) => layout);
  const listings = useListings(
    live.id,
    useMemo(() => shownFolders(expanded), [expanded]),
  );
  const rows = useMemo(() => treeRows(listings), [listings]);
  const marks = useChangeMarks(live, visible);
  const { latest, pending, visit, arrived } = useVisits(workspace, live.id);
  useDiskWatch(workspace, current, visible);
  const work = useMemo(() => new FileWork(workspace, visit), [workspace, visit]);
  const menus = useFileMenus(workspace, work, visit);
  const drops = useTreeDrops(work);
  const rootMenu = menus.ofRoot();
  useActions(visible ? rootMenu.flat() : []);

  const narrow = useNarrow();
  const [preferences, setPreferences] = useState(() => stored.get() ?? {});
  const prefer = (change: Preferences): void => {
    setPreferences({ ...preferences, ...change });
    stored.set({ ...preferences, ...change });
  };
  // A phone has room for the tree or the file, and each visit decides anew.
  const [opened, setOpened] = useState(latest);
  if (latest !== opened && !latest?.inTree) setOpened(latest);
  const [toggled, setToggled] = useState<{ after: typeof latest; tree: boolean }>();
  const chosen = toggled && toggled.after === opened ? toggled.tree : undefined;
  // The search takes the tree's place.
  const [search, setSearch] = useState<object>();
  const showSearch = (): void => {
    setSearch({});
    setToggled({ after: opened, tree: true });
  };
  searchRequests.useTaker(({ sessionId }) => sessionId === live.id, showSearch);
  const showsTree =
    !current ||
    (chosen ?? opened?.isFolder) ||
    (!narrow && search !== undefined) ||
    (!narrow && (preferences.tree ?? true));
  const showsFile = current !== undefined && !(narrow && showsTree);
  const toggleTree = (): void => {
    const tree = search !== undefined || !showsTree;
    setSearch(undefined);
    setToggled({ after: opened, tree });
    if (!narrow) prefer({ tree });
  };
  const showsSearch = showsTree && search !== undefined;
  const searchButton = useRef<HTMLButtonElement>(null);
  const closeSearch = (): void => {
    setSearch(undefined);
    searchButton.current?.focus();
  };
  const sought = useMemo(() => latest ?? current, [latest, current]);
  const root = listings.get(ROOT);

  return (
    <div className="files">
      <div className="panel-toolbar">
        <IconButton
          icon={FolderTree}
          label="Show the tree"
          aria-pressed={showsTree && !search}
          disabled={!current && !search}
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
          ref={searchButton}
          icon={SEARCH_IN_FILES.icon}
          label={SEARCH_IN_FILES.name}
          title={`${SEARCH_IN_FILES.name} (${SEARCH_IN_FILES.shortcut.label})`}
          aria-keyshortcuts={SEARCH_IN_FILES.shortcut.aria}
          aria-pressed={showsSearch}
          onClick={showsSearch ? closeSearch : showSearch}
        />
        <IconButton
          icon={ChevronsDownUp}
          label="Collapse all folders"
          disabled={!showsTree || showsSearch || expanded.size === 0}
          onClick={() => workspace.collapse()}
        />
        <MenuButton label="Folder actions" groups={rootMenu} />
      </div>
      <div className="files-panes">
        {search && (
          <div className="files-browser" data-search hidden={!showsTree}>
            <TextSearch sessionId={live.id} asked={search} onOpen={visit} onClose={closeSearch} />
          </div>
        )}
        {showsTree && !search && (
          <div className="files-browser" data-drop={drops.folder === ROOT || undefined} {...drops.handlers}>
            {root?.data?.items.length && !root.error ? (
              <FileTree
                {...{ workspace, work, menus, rows, marks, sought }}
                dropFolder={drops.folder}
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
            {...{ live, menus, draftKey, visible }}
            file={current}
            visit={pending?.path === current.path ? pending : undefined}
            onArrived={arrived}
            wrap={preferences.wrap ?? narrow}
            onWrap={(wrap) => prefer({ wrap })}
            preview={preferences.preview ?? false}
            onPreview={(preview) => prefer({ preview })}
            key={current.path}
          >
            <OpenFiles workspace={workspace} onPick={(path) => visit({ path, focus: !narrow })} />
          </FileView>
        )}
      </div>
      <WorkReport work={work} />
      {menus.dialog}
    </div>
  );
}

function NoTree({ data, error }: Listing): ReactElement {
  const online = useOnline();
  const whenBack = useWhenBack();
  if (error) return <Absent alert icon={FolderX} title="The folder can't be listed" text={error.message} />;
  if (data)
    return (
      <Absent
        icon={FolderOpen}
        title="This folder is empty"
        text="Drop files here, or create one from the menu above."
      />
    );
  return <p className="panel-empty file-waiting">{online ? 'Loading…' : `The files will be shown ${whenBack}.`}</p>;
}
