import { Observable } from '@flybridge/client';
import { useEffect, useEffectEvent } from 'react';
import { useHasFocus } from './focus-scope.ts';

/** Files can be dropped anywhere on the page. One trace is replayed, and anything else is attached. */

type Kind = 'trace' | 'attachments';
type Taker = (files: [File, ...File[]]) => void;

/** Room for the first few lines' beginnings, also behind a long one. */
const SNIFFED_BYTES = 64 * 1024;

export const isDraggingFiles = new Observable(false);

const takers = new Map<Kind, Taker>();

/** Takes the drops of one kind for as long as the component is on the page, and its scope has the focus. */
export function useDrops(kind: Kind, take: Taker): void {
  const taker = useEffectEvent(take);
  const hasFocus = useHasFocus();
  useEffect(() => {
    if (!hasFocus) return;
    takers.set(kind, taker);
    return () => {
      if (takers.get(kind) === taker) takers.delete(kind);
    };
  }, [kind, hasFocus]);
}

export async function isTrace(file: File): Promise<boolean> {
  if (!/\.(jsonl|ndjson)$/i.test(file.name)) return false;
  const text = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => '');
  return /"from"\s*:\s*"(agent|client|stderr)"/.test(text) && /"msg"\s*:/.test(text);
}

async function hand([first, ...others]: File[]): Promise<void> {
  if (!first) return;
  const kind = others.length === 0 && (await isTrace(first)) ? 'trace' : 'attachments';
  // On a screen that takes no attachments, the replay says why the file is no trace.
  (takers.get(kind) ?? takers.get('trace'))?.([first, ...others]);
}

// A drop counts only if the last `dragenter` or `dragover` was prevented, and the page may change under a still pointer.
for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
  window.addEventListener(type, (event) => {
    if (takers.size === 0 || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isDraggingFiles.set(type === 'dragleave' ? event.relatedTarget !== null : type !== 'drop');
    if (type === 'drop') void hand([...event.dataTransfer.files]);
  });
