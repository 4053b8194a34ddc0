import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactElement, useEffect, useId, useMemo, useRef, useState } from 'react';
import { useThumbSized } from '../../ui/use-media.ts';
import { TreeItem } from './TreeItem.tsx';
import { foldersAbove, rowStartingWith, type TreeRow } from './tree-rows.ts';
import type { ChangeMark } from './use-change-marks.ts';
import type { Workspace } from './workspace.ts';

const ROW_PX = { pointer: 26, thumb: 44 };
const PADDING_PX = 4;
/** After this pause, a key begins a new name. */
const TYPE_AHEAD_MS = 700;

interface FileTreeProps {
  workspace: Workspace;
  rows: readonly TreeRow[];
  marks: ReadonlyMap<string, ChangeMark>;
  current: string | undefined;
  /** Each new object is scrolled to, once its row is there. */
  sought: { path: string } | undefined;
  onOpen(path: string, focus: boolean): void;
}

/** The focus stays on the tree itself, since a row exists only while it is on screen. */
export function FileTree({ workspace, rows, marks, current, sought, onOpen }: FileTreeProps): ReactElement {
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
  const typeAhead = ({ key, timeStamp }: KeyboardEvent): void => {
    const { text, at } = typed.current;
    const goesOn = timeStamp - at < TYPE_AHEAD_MS && text !== key;
    typed.current = { text: goesOn ? text + key : key, at: timeStamp };
    moveTo(rowStartingWith(rows, typed.current.text, goesOn ? cursor : cursor + 1));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[cursor];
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
      ' ': () => activate(row, false),
    };
    const act = keys[event.key] ?? (event.key.length === 1 ? () => typeAhead(event) : undefined);
    if (!act) return;
    event.preventDefault();
    act();
  };

  return (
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
                top={start}
                height={rowHeight}
                onActivate={(focus) => activate(row, focus)}
              />
            )
          );
        })}
      </div>
    </div>
  );
}
