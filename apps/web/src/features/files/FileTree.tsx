import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { chord } from '../../ui/shortcut.ts';
import { useThumbSized } from '../../ui/use-media.ts';
import { MenuAt } from './FileMenu.tsx';
import type { FileOrFolder, FileWork } from './file-work.ts';
import { TreeItem } from './TreeItem.tsx';
import { foldersAbove, rowStartingWith, type TreeRow } from './tree-rows.ts';
import type { ChangeMark } from './use-change-marks.ts';
import type { FileMenus } from './use-file-menus.tsx';
import type { Workspace } from './workspace.ts';

const ROW_PX = { pointer: 26, thumb: 44 };
const PADDING_PX = 4;
/** After this pause, a key begins a new name. */
const TYPE_AHEAD_MS = 700;

const UNDO = chord('Z', 'Mod');
/** A Mac's keyboard has no Delete. */
const MAC_DELETE = chord('Backspace', 'Mod');
const SHOW_MENU = chord('F10', 'Shift');

interface FileTreeProps {
  work: FileWork;
  menus: FileMenus;
  /** The folder that a drop would go into. */
  dropFolder: string | undefined;
  workspace: Workspace;
  rows: readonly TreeRow[];
  marks: ReadonlyMap<string, ChangeMark>;
  current: string | undefined;
  /** Each new object is scrolled to, once its row is there. */
  sought: { path: string } | undefined;
  onOpen(path: string, focus: boolean): void;
}

/** The focus stays on the tree itself, since a row exists only while it is on screen. */
export function FileTree({
  workspace,
  work,
  menus,
  dropFolder,
  rows,
  marks,
  current,
  sought,
  onOpen,
}: FileTreeProps): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: '', at: 0 });
  const [cursorPath, setCursorPath] = useState(current);
  const cursor = useMemo(
    () =>
      Math.max(
        0,
        rows.findIndex(({ path }) => path === cursorPath),
      ),
    [rows, cursorPath],
  );
  const rowHeight = useThumbSized() ? ROW_PX.thumb : ROW_PX.pointer;
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 10,
    paddingStart: PADDING_PX,
    paddingEnd: PADDING_PX,
    // A screen reader needs the active row, wherever the list is scrolled to.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), cursor])].sort((a, b) => a - b),
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list keeps the heights that it was first given
  useEffect(() => list.measure(), [list, rowHeight]);

  const reached = useRef<typeof sought>(undefined);
  useEffect(() => {
    const index = sought === reached.current ? -1 : rows.findIndex(({ path }) => path === sought?.path);
    if (index < 0) return;
    reached.current = sought;
    setCursorPath(sought?.path);
    // The tree may just have given room to the editor, so the list's own idea of its height is not to be trusted.
    const { scrollTop = 0, clientHeight = 0 } = scroller.current ?? {};
    const top = PADDING_PX + index * rowHeight;
    if (top + rowHeight <= scrollTop || top >= scrollTop + clientHeight)
      scroller.current?.scrollTo({ top: top - (clientHeight - rowHeight) / 2 });
  }, [sought, rows, rowHeight]);

  const moveTo = (row: TreeRow | undefined): void => {
    if (!row) return;
    setCursorPath(row.path);
    list.scrollToIndex(rows.indexOf(row));
  };
  const activate = (row: TreeRow, focus: boolean): void => {
    setCursorPath(row.path);
    if ('note' in row) return;
    if (row.item.kind === 'file') onOpen(row.path, focus);
    else if (row.expanded) workspace.collapse(row.path);
    else workspace.expand([row.path]);
  };
  const [menu, setMenu] = useState<{ entry: FileOrFolder; at: { x: number; y: number } }>();
  const showMenu = (row: TreeRow, x: number, y: number): void => {
    setCursorPath(row.path);
    if ('item' in row) setMenu({ entry: { path: row.path, isFolder: row.item.kind === 'folder' }, at: { x, y } });
  };
  const showMenuAtCursor = (): void => {
    const [row, box] = [rows[cursor], document.getElementById(`${id}-${cursor}`)?.getBoundingClientRect()];
    if (row && box) showMenu(row, box.left + rowHeight, box.bottom);
  };
  const onRowMenu = (row: TreeRow, event: MouseEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    showMenu(row, event.clientX, event.clientY);
  };
  const remove = (row: TreeRow): void => {
    if ('note' in row) return;
    // The row that takes its place keeps the cursor.
    const next = rows.find((other, index) => index > cursor && other.depth <= row.depth) ?? rows[cursor - 1];
    void work
      .delete(row.path)
      .then(() => setCursorPath((now) => (now === undefined || now === row.path ? next?.path : now)));
  };
  const chordOf = (event: KeyboardEvent, row: TreeRow): (() => void) | undefined => {
    if (UNDO.matches(event.nativeEvent)) return work.report.value?.undo;
    if (SHOW_MENU.matches(event.nativeEvent) || event.key === 'ContextMenu') return showMenuAtCursor;
    // A key that is held down must not delete one file after another.
    const deletes = event.key === 'Delete' || MAC_DELETE.matches(event.nativeEvent);
    return deletes && !event.repeat ? () => remove(row) : undefined;
  };
  const typeAhead = ({ key, timeStamp }: KeyboardEvent): void => {
    const { text, at } = typed.current;
    const goesOn = timeStamp - at < TYPE_AHEAD_MS && text !== key;
    typed.current = { text: goesOn ? text + key : key, at: timeStamp };
    moveTo(rowStartingWith(rows, typed.current.text, goesOn ? cursor : cursor + 1));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[cursor];
    const command = row && chordOf(event, row);
    if (command) {
      event.preventDefault();
      command();
      return;
    }
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const folder = 'item' in row && row.item.kind === 'folder' ? row : undefined;
    const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / rowHeight) - 1);
    const keys: Record<string, () => void> = {
      ArrowDown: () => moveTo(rows[cursor + 1]),
      ArrowUp: () => moveTo(rows[cursor - 1]),
      PageDown: () => moveTo(rows[cursor + page] ?? rows.at(-1)),
      PageUp: () => moveTo(rows[cursor - page] ?? rows[0]),
      Home: () => moveTo(rows[0]),
      End: () => moveTo(rows.at(-1)),
      ArrowRight() {
        if (folder?.expanded === false) activate(folder, false);
        else if (folder && !folder.loading) moveTo(rows[cursor + 1]);
      },
      ArrowLeft() {
        const parent = foldersAbove(row.path).at(-1);
        if (folder?.expanded) activate(folder, false);
        else moveTo(rows.find(({ path }) => path === parent));
      },
      Enter: () => activate(row, true),
      F2: () => 'item' in row && menus.rename(row.path),
      ' ': () => activate(row, false),
    };
    const act = keys[event.key] ?? (event.key.length === 1 ? () => typeAhead(event) : undefined);
    if (!act) return;
    event.preventDefault();
    act();
  };

  return (
    <>
      <div
        ref={scroller}
        className="file-tree"
        role="tree"
        aria-label="Files"
        aria-activedescendant={rows.length > 0 ? `${id}-${cursor}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const row = rows[index];
            return (
              row && (
                <TreeItem
                  key={row.path}
                  id={`${id}-${index}`}
                  row={row}
                  mark={marks.get(row.path)}
                  selected={row.path === current}
                  atCursor={index === cursor}
                  takesDrop={row.path === dropFolder}
                  onMenu={(event) => onRowMenu(row, event)}
                  top={start}
                  height={rowHeight}
                  onActivate={(focus) => activate(row, focus)}
                />
              )
            );
          })}
        </div>
      </div>
      {menu && (
        <MenuAt
          label={menu.entry.path}
          at={menu.at}
          groups={menus.of(menu.entry)}
          opener={scroller.current}
          onClose={() => setMenu(undefined)}
        />
      )}
    </>
  );
}
