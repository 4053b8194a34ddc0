import { useEffect } from 'react';
import { attachFiles } from '../../bridge/attach.ts';
import type { Draft } from '../../bridge/drafts.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { isDraggingFiles, useDrops } from '../../workbench/file-drop.ts';
import { useHasFocus } from '../../workbench/focus-scope.ts';

export interface Uploads {
  /** How many are still on their way to the bridge. */
  pending: number;
  /** One has failed, and `onProblem` has yet to be called. */
  failed: boolean;
  /** Files are being dragged over the page. */
  dragging: boolean;
  /** A file that is still being made counts as on its way. */
  add(files: Iterable<File | Promise<File>>): void;
}

/** Uploads files into the draft, those that are dropped anywhere on the page too. */
export function useUploads(draft: Draft, onProblem: (text: string) => void): Uploads {
  const pending = useSelected(draft.pending, (count) => count);
  const hasFocus = useHasFocus();
  const dragging = useSelected(isDraggingFiles, (value) => value && hasFocus);
  // They are told together, when all have ended, and by the composer that is on the page then.
  const failures = useSelected(draft.uploadFailures, (all) => all);
  useEffect(() => {
    if (failures.length === 0 || pending > 0) return;
    onProblem(failures.join(' '));
    draft.uploadFailures.set([]);
  });
  const add: Uploads['add'] = (files) => attachFiles(draft, files, onProblem);

  useDrops('attachments', add);
  return { pending, failed: failures.length > 0, dragging, add };
}
