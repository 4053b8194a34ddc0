import {
  type Abridging,
  differenceId,
  type FileContent,
  type FileDifference,
  isKnown,
  touchesOmitted,
} from '@flybridge/protocol';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useMemo, useRef, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { formatSize } from '../../ui/size.ts';
import { codeLineHeight } from '../../ui/theme.ts';
import { useNearScreen } from '../../ui/use-near-screen.ts';
import { useObjectUrl } from '../../ui/use-object-url.ts';
import { DiffSketch, useSketch } from '../diff/DiffSketch.tsx';
import { OmittedNote } from '../diff/OmittedNote.tsx';
import { CONTEXT_LINES, numberWidth, PADDING } from '../monaco/geometry.ts';
import { useHunkBarHeight } from './hunk-bar.ts';
import type { DiffLayout, LineRange } from './review-editor.ts';
import { notesOn, textsOf } from './sides.ts';
import { type Fetched, type Shown, useReviewEditor } from './use-review-editor.ts';
import '../diff/diff.css';
import './review.css';

/** A file's text can be megabytes, so it is kept only briefly after its diff has left the screen. */
const KEPT_MS = 10_000;

interface FileDiffProps {
  /** The session whose checkpoints have the two versions. */
  sessionId: string;
  file: FileDifference;
  layout: DiffLayout;
  onPickLines?(range: LineRange, fetched: Fetched): void;
  /** What is drawn over the gaps of the editor. */
  children?(shown: Shown): ReactNode;
}

/** Two versions of a file, whatever their kind. They are fetched and drawn only near the screen. */
export function FileDiff({ sessionId, file, layout, onPickLines, children }: FileDiffProps): ReactElement {
  const socket = useSocket();
  const box = useRef<HTMLDivElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const near = useNearScreen(box);
  const [abridge, setAbridge] = useState<Abridging>('all');
  const { data, error } = useQuery({
    queryKey: ['comparison', sessionId, file.path, differenceId(file), abridge],
    async queryFn() {
      const [before = null, after = null] = [file.before, file.after].map((side) => (isKnown(side) ? side : null));
      return {
        file,
        comparison: await socket.request('changes.compare', { sessionId, path: file.path, before, after, abridge }),
      };
    },
    placeholderData: keepPreviousData,
    gcTime: KEPT_MS,
    enabled: near,
  });
  const fetched = useMemo(
    () => data && { ...data, texts: isKnown(data.file.after) ? textsOf(data.comparison) : undefined },
    [data],
  );
  // A comment must quote the file's own lines.
  const pick = (range: LineRange, from: Fetched): void =>
    touchesOmitted(from.comparison.omitted, range.side, range.lines)
      ? setAbridge('long-lines')
      : onPickLines?.(range, from);
  const shown = useReviewEditor(frame, near ? fetched : undefined, layout, onPickLines && pick);

  const { added = 0, removed = 0 } = file.lines ?? {};
  const height = useRef(
    (added + removed + (file.before && file.after ? 2 * CONTEXT_LINES : 0)) * codeLineHeight() + 2 * PADDING,
  );
  const hunkGap = useHunkBarHeight();
  const sketch = useSketch(
    near && !shown ? fetched?.texts : undefined,
    typeof shown === 'object',
    children && fetched?.comparison.hunks.length ? hunkGap : 0,
  );
  if (typeof shown === 'object') height.current = shown.geometry.height;
  else if (sketch?.isWhole) height.current = sketch.height;
  const notes = fetched ? notesOn(fetched.file, fetched.comparison) : [];
  const problem =
    shown === 'failed' ? 'The diff viewer could not be loaded. Reload the page to try again.' : error?.message;
  const images = [fetched?.comparison.before, fetched?.comparison.after];
  return (
    <div ref={box} className="file-diff">
      {problem && (
        <p className="problem diff-note" role="alert">
          {problem}
        </p>
      )}
      {notes.map((note) => (
        <p key={note} className="diff-note">
          {note}
        </p>
      ))}
      {images.some((side) => side?.kind === 'image') && (
        <div className="diff-images">
          <Picture caption="Before" path={file.path} content={images[0]} />
          <Picture caption="After" path={file.path} content={images[1]} />
        </div>
      )}
      <div className="diff-frame" data-sketched={sketch && ''}>
        <div
          ref={frame}
          className="diff review-diff"
          hidden={Boolean(problem) || (fetched && !fetched.texts)}
          data-state={shown ? 'shown' : 'loading'}
          data-layout={file.before && file.after ? layout : 'unified'}
          data-pickable={onPickLines && ''}
          style={{ height: height.current }}
        >
          {typeof shown === 'object' && children?.(shown)}
        </div>
        {sketch && <DiffSketch sketch={sketch} firstLine={1} digits={numberWidth(fetched?.texts?.after ?? '', 1)} />}
      </div>
      {fetched?.texts && <OmittedNote omitted={fetched.comparison.omitted} onLoad={() => setAbridge('long-lines')} />}
    </div>
  );
}

function Picture({
  caption,
  path,
  content,
}: {
  caption: string;
  path: string;
  content?: FileContent | null;
}): ReactNode {
  const image = content?.kind === 'image' ? content : undefined;
  const bytes = useMemo(
    () => image && new Blob([Uint8Array.from(atob(image.base64), (byte) => byte.charCodeAt(0))]),
    [image],
  );
  const url = useObjectUrl(bytes, image?.mimeType ?? '');
  return (
    image && (
      <figure>
        <figcaption>
          {caption} · {formatSize(image.size)}
        </figcaption>
        {url && <img src={url} alt={`${path}, ${caption.toLowerCase()}`} />}
      </figure>
    )
  );
}
