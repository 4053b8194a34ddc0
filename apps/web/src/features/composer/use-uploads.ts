import { MAX_ATTACHMENTS } from '@flybridge/protocol';
import { useEffect, useRef, useState } from 'react';
import { upload } from '../../bridge/blobs.ts';
import type { SetDraft } from './use-draft.ts';

export interface Uploads {
  /** How many are still on their way to the bridge. */
  pending: number;
  /** Files are being dragged over the page. */
  dragging: boolean;
  add(files: Iterable<File>): void;
}

/** Uploads files into the draft, those that are dropped anywhere on the page too. */
export function useUploads(count: number, setDraft: SetDraft, onProblem: (text: string) => void): Uploads {
  const [pending, setPending] = useState(0);
  const [dragging, setDragging] = useState(false);
  const add = (files: Iterable<File>): void => {
    const all = [...files];
    if (count + pending + all.length > MAX_ATTACHMENTS) {
      onProblem(`A message can have at most ${MAX_ATTACHMENTS} attachments.`);
      return;
    }
    setPending((now) => now + all.length);
    // One after another, so that they stand in the order in which they were given.
    void all.reduce(async (earlier, file) => {
      await earlier;
      await upload(file).then(
        (done) => setDraft((draft) => ({ ...draft, uploads: [...draft.uploads, done] })),
        (error: Error) => onProblem(`${file.name} was not attached: ${error.message}.`),
      );
      setPending((now) => now - 1);
    }, Promise.resolve());
  };

  const latestAdd = useRef(add);
  latestAdd.current = add;
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') latestAdd.current(event.dataTransfer.files);
    };
    const mounted = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, onDrag, { signal: mounted.signal });
    return () => mounted.abort();
  }, []);
  return { pending, dragging, add };
}
