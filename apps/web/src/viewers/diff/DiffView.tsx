import { type Diff, hasLines, padOmitted } from '@flybridge/protocol';
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { PlainText } from '../../ui/PlainText.tsx';
import { codeFontLoaded } from '../../ui/theme.ts';
import { useNearScreen } from '../../ui/use-near-screen.ts';
import { type Findable, useFindable } from '../findable.ts';
import { estimateHeight, lineEndNote, numberWidth, sidesOf } from '../monaco/geometry.ts';
import { type ChangedText, changedText, type LinePlace } from './changed-text.ts';
import { DiffSketch, useSketch } from './DiffSketch.tsx';
import type { MountedDiff } from './monaco-diff.ts';
import { OmittedNote } from './OmittedNote.tsx';
import { PartPicker } from './PartPicker.tsx';
import { type DiffPart, partsOf, wholeDiff } from './parts.ts';
import './diff.css';

/** On a touch screen, a diff up to this tall is drawn whole and scrolled by the browser. See diff.css. */
const MAX_WHOLE_PX = 4_000;

/** A part's index, or the whole diff. */
export type PartChoice = number | 'all';

interface DiffProps {
  diff: Diff;
  /** The line of its file at which it starts, where that is known. */
  start?: number | null;
  /** Never in parts, however slow that is. One who approves a change must not take its first part for all of it. */
  whole?: boolean;
  /** Where the choice of a part outlasts this component. */
  memory?: { choices: Map<string, PartChoice>; key: string };
  /** Loads at once, wherever it is. */
  eager?: boolean;
  /** Called when the diff starts to load. What it returns is called when that has ended. */
  onLoading?(): () => void;
  onLoadAllLines(): void;
}

export function DiffView(props: DiffProps): ReactElement {
  const { diff, onLoadAllLines } = props;
  const { oldText, newText, omitted } = diff;
  const padded = useMemo(
    () =>
      omitted &&
      oldText !== null && {
        oldText: padOmitted(oldText, omitted, 'before'),
        newText: padOmitted(newText, omitted, 'after'),
      },
    [oldText, newText, omitted],
  );
  return (
    <>
      {diff.note && <p className="diff-note">{diff.note}</p>}
      {hasLines(diff) && <DiffEditor {...props} diff={{ ...diff, ...padded }} />}
      {omitted && <OmittedNote omitted={omitted} onLoad={onLoadAllLines} />}
    </>
  );
}

/** A Monaco diff that exists only while it is near the screen. Its space is reserved all along. */
function DiffEditor({
  diff: { path, oldText, newText },
  start,
  whole,
  memory,
  eager,
  onLoading,
}: DiffProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const near = useNearScreen(frame) || eager === true;
  const parts = useMemo(() => (whole ? undefined : partsOf(oldText, newText)), [whole, oldText, newText]);
  const [picked, setPicked] = useState(memory?.choices.get(memory.key) ?? 0);
  useEffect(() => void memory?.choices.set(memory.key, picked));
  const index = parts && picked !== 'all' ? Math.min(picked, parts.length - 1) : undefined;
  const part = useMemo(() => parts?.[index ?? -1] ?? wholeDiff(oldText, newText), [parts, index, oldText, newText]);
  const { before, after } = useMemo(() => sidesOf(part.oldText, part.newText), [part]);
  // All of a new file is shown, so its numbers are sure.
  const known = oldText ? start : 1;
  const firstLine = known ? known + part.after.start : undefined;
  const numbering = useRef(firstLine);
  const mounted = useRef<MountedDiff>(undefined);
  useEffect(() => {
    numbering.current = firstLine;
    mounted.current?.number(firstLine);
  }, [firstLine]);
  const estimate = useMemo(() => estimateHeight(before, after), [before, after]);
  const note = useMemo(() => lineEndNote(oldText, newText), [oldText, newText]);
  const [measured, setMeasured] = useState<number>();
  const [state, setState] = useState<'loading' | 'shown' | 'failed'>('loading');
  const sketch = useSketch(near && state === 'loading' ? { before, after } : undefined, state === 'shown');
  const isLoading = near && state === 'loading' && !sketch?.isWhole;
  useLayoutEffect(() => (isLoading ? onLoading?.() : undefined), [isLoading, onLoading]);
  const findable = useMemo((): Findable => {
    let kept: ChangedText | undefined;
    const changed = (): ChangedText => {
      kept ??= changedText(sidesOf(oldText, newText));
      return kept;
    };
    const has = (one: DiffPart, { side, line }: LinePlace): boolean => line > one[side].start && line <= one[side].end;
    const inPart = (place: LinePlace): LinePlace => ({ ...place, line: place.line - part[place.side].start });
    return {
      text: () => changed().text,
      loading: () => state === 'loading',
      reveal(stretch) {
        const place = changed().placeOf(stretch);
        if (place && !has(part, place)) setPicked(Math.max(0, parts?.findIndex((other) => has(other, place)) ?? 0));
        else if (place && state === 'shown') mounted.current?.reveal(inPart(place));
      },
      ranges(stretch) {
        const place = changed().placeOf(stretch);
        return (place && has(part, place) && state === 'shown' && mounted.current?.ranges(inPart(place))) || [];
      },
    };
  }, [oldText, newText, parts, part, state]);
  useFindable(frame, findable);

  useEffect(() => {
    const element = frame.current;
    if (!near || !element) return;
    const owner = new AbortController();
    const onHeight = (height: number): void => {
      setMeasured(height);
      setState('shown');
    };
    Promise.all([import('./monaco-diff.ts'), codeFontLoaded()])
      .then(([{ mountDiff }]) => mountDiff(element, { path, before, after, onHeight }, owner.signal))
      .then((diff) => {
        if (owner.signal.aborted) return;
        mounted.current = diff;
        diff?.number(numbering.current);
      })
      .catch(() => setState('failed'));
    return () => {
      owner.abort();
      mounted.current = undefined;
      setState((now) => (now === 'shown' ? 'loading' : now));
    };
  }, [near, path, before, after]);

  if (state === 'failed') {
    return (
      <PlainText
        text={`The diff viewer could not be loaded. Reload the page to try again.\n\nBefore:\n${oldText ?? ''}\n\nAfter:\n${newText}`}
      />
    );
  }
  const height = measured ?? sketch?.height ?? estimate;
  return (
    <>
      {note && <p className="diff-note">{note}</p>}
      {parts && <PartPicker {...{ parts, index }} onPick={setPicked} />}
      <div className="diff-frame" data-sketched={sketch && ''} data-whole={height <= MAX_WHOLE_PX || undefined}>
        <div ref={frame} className="diff" data-state={state} style={{ height }} />
        {sketch && (
          <DiffSketch
            sketch={sketch}
            firstLine={firstLine}
            digits={firstLine === undefined ? 0 : numberWidth(after, firstLine, 1)}
          />
        )}
      </div>
    </>
  );
}
