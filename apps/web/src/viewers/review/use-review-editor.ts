import type { Comparison, FileDifference } from '@flybridge/protocol';
import { type RefObject, useEffect, useRef, useState } from 'react';
import { codeFontLoaded } from '../../ui/theme.ts';
import type { DiffLayout, Geometry, LineRange, ReviewEditor } from './review-editor.ts';

/** Two versions of a file that have been fetched. */
export interface Fetched {
  file: FileDifference;
  comparison: Comparison;
  texts: { before: string; after: string } | undefined;
}

/** What is on screen, which for a moment may be older than what has been fetched. */
export interface Shown extends Fetched {
  editor: ReviewEditor;
  geometry: Geometry;
}

/** An editor stays until its successor is ready, so that a diff that changes does not blink. */
export function useReviewEditor(
  frame: RefObject<HTMLElement | null>,
  fetched: Fetched | undefined,
  layout: DiffLayout,
  onPickLines: ((range: LineRange, fetched: Fetched) => void) | undefined,
): Shown | 'failed' | undefined {
  const [shown, setShown] = useState<Shown | 'failed'>();
  const onScreen = useRef<AbortController>(undefined);
  const latestPick = useRef(onPickLines);
  latestPick.current = onPickLines;

  useEffect(() => {
    const element = frame.current;
    if (!element || !fetched?.texts) {
      onScreen.current?.abort();
      setShown(undefined);
      return;
    }
    const { file, texts } = fetched;
    const mounted = new AbortController();
    let editor: ReviewEditor | undefined;
    const onGeometry = (geometry: Geometry): void => {
      if (!editor) return;
      if (onScreen.current !== mounted) onScreen.current?.abort();
      onScreen.current = mounted;
      setShown({ ...fetched, editor, geometry });
    };
    const onPick = latestPick.current && ((range: LineRange) => latestPick.current?.(range, fetched));
    Promise.all([import('./review-editor.ts'), codeFontLoaded()])
      .then(async ([{ mountReviewEditor }]) => {
        if (mounted.signal.aborted) return;
        editor = await mountReviewEditor(
          element,
          { path: file.path, ...texts, layout, onGeometry, onPickLines: onPick },
          mounted.signal,
        );
      })
      .catch(() => setShown('failed'));
    return () => {
      if (onScreen.current !== mounted) mounted.abort();
    };
  }, [frame, fetched, layout]);
  useEffect(() => () => onScreen.current?.abort(), []);
  return shown;
}
