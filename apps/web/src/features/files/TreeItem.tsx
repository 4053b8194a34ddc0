import { ChevronRight, Ellipsis, LoaderCircle } from 'lucide-react';
import type { CSSProperties, DragEvent, MouseEvent, ReactElement } from 'react';
import { FileIcon } from './FileIcon.tsx';
import { parentOf, type TreeRow } from './tree-rows.ts';
import type { ChangeMark } from './use-change-marks.ts';
import { DRAGGED_PATH } from './use-tree-drops.ts';

const MARKS: Record<ChangeMark, { sign: string; words: string }> = {
  added: { sign: 'A', words: 'Added by this session' },
  modified: { sign: 'M', words: 'Modified by this session' },
  renamed: { sign: 'R', words: 'Renamed by this session' },
  within: { sign: '•', words: 'Has changes of this session' },
};

interface TreeItemProps {
  id: string;
  row: TreeRow;
  mark: ChangeMark | undefined;
  selected: boolean;
  atCursor: boolean;
  /** A drop would go into this folder. */
  takesDrop: boolean;
  top: number;
  height: number;
  /** `focus` asks for the editor to take the keys. */
  onActivate(focus: boolean): void;
  onMenu(event: MouseEvent): void;
}

export function TreeItem({
  id,
  row,
  mark,
  selected,
  atCursor,
  takesDrop,
  top,
  height,
  onActivate,
  onMenu,
}: TreeItemProps): ReactElement {
  const shared = {
    id,
    className: 'tree-item',
    role: 'treeitem',
    'aria-level': row.depth + 1,
    'data-cursor': atCursor || undefined,
    'data-folder': 'item' in row && row.item.kind === 'folder' ? row.path : parentOf(row.path) || undefined,
    'data-drop': takesDrop || undefined,
    style: { top, height, '--depth': row.depth } as CSSProperties,
  };
  if ('note' in row) {
    return (
      <div {...shared} aria-disabled title={row.note}>
        <span className="clip">{row.note}</span>
      </div>
    );
  }
  const { path, item, position, siblings, expanded, loading } = row;
  const isFolder = item.kind === 'folder';
  const chevron = loading ? <LoaderCircle className="spin" /> : <ChevronRight className="tree-chevron" />;
  const state = {
    'aria-label': item.name,
    'aria-posinset': position,
    'aria-setsize': siblings,
    'aria-expanded': isFolder ? expanded : undefined,
    'aria-selected': selected,
    onClick: () => onActivate(false),
    onDoubleClick: () => isFolder || onActivate(true),
    onContextMenu: onMenu,
    draggable: true,
    onDragStart: ({ dataTransfer }: DragEvent) => dataTransfer.setData(DRAGGED_PATH, path),
  };
  return (
    <div
      {...shared}
      {...state}
      title={[path, item.link && 'A link', item.ignored && 'Ignored by git', mark && MARKS[mark].words]
        .filter(Boolean)
        .join(' · ')}
      data-mark={mark}
      data-ignored={item.ignored}
    >
      {isFolder ? chevron : <FileIcon path={path} link={item.link} />}
      <span className="clip">{item.name}</span>
      {mark && (
        <span className="tree-mark" aria-hidden>
          {MARKS[mark].sign}
        </span>
      )}
      <button
        type="button"
        className="tree-more"
        tabIndex={-1}
        aria-label="More actions"
        aria-haspopup="menu"
        onClick={onMenu}
      >
        <Ellipsis />
      </button>
    </div>
  );
}
