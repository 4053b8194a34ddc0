import { type DragEvent, type HTMLAttributes, useState } from 'react';
import { isDraggingFiles } from '../../workbench/file-drop.ts';
import { droppedFiles } from './dropped-files.ts';
import type { FileWork } from './file-work.ts';
import { ROOT } from './tree-rows.ts';

/** What a row that is dragged within the tree carries. */
export const DRAGGED_PATH = 'application/x-flybridge-path';

/** Uploads the files, and moves the row, that are dropped on the tree. `folder` is where a drop would go at present. */
export function useTreeDrops(work: FileWork): { folder: string | undefined; handlers: HTMLAttributes<HTMLElement> } {
  const [folder, setFolder] = useState<string>();
  /** The folder under the pointer, if the drag is one for the tree. The rest of the page would attach it to the message. */
  const claim = (event: DragEvent): string | undefined => {
    if (!event.dataTransfer.types.some((type) => type === 'Files' || type === DRAGGED_PATH)) return undefined;
    event.preventDefault();
    event.stopPropagation();
    isDraggingFiles.set(false);
    return (event.target as Element).closest<HTMLElement>('[data-folder]')?.dataset.folder ?? ROOT;
  };
  const follow = (event: DragEvent): void => setFolder(claim(event));
  return {
    folder,
    handlers: {
      onDragEnter: follow,
      onDragOver: follow,
      onDragLeave(event) {
        claim(event);
        if (!event.currentTarget.contains(event.relatedTarget as Node | null)) setFolder(undefined);
      },
      onDrop(event) {
        const into = claim(event);
        setFolder(undefined);
        if (into === undefined) return;
        const moved = event.dataTransfer.getData(DRAGGED_PATH);
        if (moved) work.move(moved, into);
        else void work.upload(into, droppedFiles(event.dataTransfer));
      },
    },
  };
}
