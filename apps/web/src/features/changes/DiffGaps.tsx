import type { Hunk } from '@flybridge/protocol';
import { MessageSquarePlus } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type RefObject, useLayoutEffect, useMemo, useState } from 'react';
import { draftFor } from '../../bridge/drafts.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useHunkBarHeight } from '../../viewers/review/hunk-bar.ts';
import type { LineRange } from '../../viewers/review/review-editor.ts';
import type { Shown } from '../../viewers/review/use-review-editor.ts';
import { CommentCard } from './CommentCard.tsx';
import { anchorOf, locate, nameLines, rangeOf } from './comments.ts';
import { focusStop, takeKey } from './stops.ts';
import type { Verdict } from './use-review-commands.ts';

/** A comment of one line, until it has been measured. */
const COMMENT_PX = 50;

/** The bar that takes the focus once the diff is no longer this one. */
export interface NextBar {
  after: Shown['file'];
  index: number;
}

interface DiffGapsProps {
  shown: Shown;
  draftKey: string;
  /** The comment that was begun last. */
  newComment: string | undefined;
  nextBar: RefObject<NextBar | undefined>;
  onDecide(verdict: Verdict, hunk: Hunk, index: number, bar: HTMLElement): void;
  onComment(range: LineRange): void;
  onCommented(): void;
}

/** What stands between the lines of a changed file: a bar above each hunk, and the user's comments. */
export function DiffGaps({
  shown,
  draftKey,
  newComment,
  nextBar,
  onDecide,
  onComment,
  onCommented,
}: DiffGapsProps): ReactElement {
  const {
    file,
    texts,
    comparison: { hunks },
    editor,
    geometry: {
      tops,
      window: [windowTop, windowBottom],
    },
  } = shown;
  const draft = draftFor(draftKey);
  const quotes = useSelected(draft.content, (content) => content.quotes);
  const barPx = useHunkBarHeight();
  const [heights, setHeights] = useState<Record<string, number>>({});
  const comments = useMemo(
    () =>
      quotes.flatMap((quote) => {
        const range =
          texts && quote.path === file.path && (quote.comment || quote.id === newComment) && locate(quote, texts);
        return range ? { quote, range, afterLine: anchorOf(range, hunks, texts.after.split('\n').length) } : [];
      }),
    [quotes, texts, file.path, hunks, newComment],
  );

  const commentGaps = comments.map(({ quote: { id }, afterLine }) => ({
    key: id,
    afterLine,
    height: heights[id] ?? COMMENT_PX,
  }));
  const shape = JSON.stringify([commentGaps, comments.map(({ range }) => range)]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `shape` has all of the comments that the editor needs, and not their text
  useLayoutEffect(() => {
    editor.setGaps([
      ...commentGaps,
      ...hunks.map(({ after }, index) => ({ key: `hunk ${index}`, afterLine: after[0], height: barPx })),
    ]);
    editor.setMarkedLines(comments.map(({ range }) => range));
  }, [editor, hunks, barPx, shape]);

  // The bars of the drawn part, and one more on each side for J and K to go to.
  const topOf = (index: number): number | undefined => tops.get(`hunk ${index}`);
  const isNeeded = (index: number): boolean =>
    topOf(index) !== undefined &&
    (topOf(index + 1) ?? Infinity) >= windowTop &&
    (topOf(index - 1) ?? 0) <= windowBottom;
  const takeFocus = (index: number) => (bar: HTMLElement | null) => {
    if (!bar || nextBar.current?.index !== index || nextBar.current.after === file) return;
    nextBar.current = undefined;
    focusStop(bar);
  };
  return (
    <>
      {hunks.map((hunk, index) => {
        if (!isNeeded(index)) return null;
        const range = rangeOf(hunk);
        const decide = (verdict: Verdict, from: HTMLElement): void => onDecide(verdict, hunk, index, from);
        const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
          const key = takeKey(event, ['y', 'x', 'c']);
          if (key === 'c') onComment(range);
          else if (key) decide(key === 'y' ? 'keep' : 'revert', event.currentTarget);
        };
        return (
          <div
            key={String([hunk.before, hunk.after])}
            ref={takeFocus(index)}
            className="hunk-bar"
            role="toolbar"
            aria-label={`Hunk ${index + 1} of ${hunks.length}`}
            data-stop
            tabIndex={-1}
            style={{ top: topOf(index), height: barPx }}
            onKeyDown={onKeyDown}
          >
            <span className="clip">{nameLines(range)}</span>
            <IconButton icon={MessageSquarePlus} label="Comment on hunk" onClick={() => onComment(range)} />
            <Button
              look="quiet"
              aria-label="Keep hunk"
              title="Keep hunk (Y)"
              onClick={(event) => decide('keep', event.currentTarget)}
            >
              Keep
            </Button>
            <Button
              look="quiet"
              aria-label="Revert hunk"
              title="Revert hunk (X)"
              onClick={(event) => decide('revert', event.currentTarget)}
            >
              Revert
            </Button>
          </div>
        );
      })}
      {comments.map(({ quote, range }) => (
        <CommentCard
          key={quote.id}
          quote={quote}
          place={nameLines(range)}
          draft={draft}
          top={tops.get(quote.id)}
          isNew={quote.id === newComment}
          onHeight={(height) => setHeights((all) => ({ ...all, [quote.id]: height }))}
          onDone={onCommented}
        />
      ))}
    </>
  );
}
