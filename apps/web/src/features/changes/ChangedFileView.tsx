import { newId } from '@flybridge/client';
import { type ChangedFile, differenceId, isKnown, type Selection } from '@flybridge/protocol';
import { Check, SquareArrowOutUpRight, TriangleAlert, Undo2 } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import { draftFor } from '../../bridge/drafts.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { explain } from '../../viewers/review/doubts.ts';
import { FileDiff } from '../../viewers/review/FileDiff.tsx';
import { FileSection } from '../../viewers/review/FileSection.tsx';
import type { DiffLayout, LineRange } from '../../viewers/review/review-editor.ts';
import type { Fetched } from '../../viewers/review/use-review-editor.ts';
import { openFile } from '../../workbench/panel.ts';
import { quoteOf } from './comments.ts';
import { DiffGaps, type NextBar } from './DiffGaps.tsx';
import { focusStop, neighbourOf, takeKey } from './stops.ts';
import type { ReviewCommands, Verdict } from './use-review-commands.ts';

interface ChangedFileProps {
  sessionId: string;
  draftKey: string;
  file: ChangedFile;
  layout: DiffLayout;
  folded: boolean;
  commands: ReviewCommands;
}

/** A file of the Changes tab, with all that can be done to it. */
export function ChangedFileView({
  sessionId,
  draftKey,
  file,
  layout,
  folded,
  commands,
}: ChangedFileProps): ReactElement {
  const { path, doubts, before, after } = file;
  const [newComment, setNewComment] = useState<string>();
  const nextBar = useRef<NextBar>(undefined);
  const beforeComment = useRef<HTMLElement>(null);

  /** The element is about to go, so the list holds the focus until the next stop takes it. */
  const decide = async (verdict: Verdict, selection: Selection, from: HTMLElement, next?: NextBar): Promise<void> => {
    const byKeyboard = from.closest('.file-section')?.querySelector(':focus-visible');
    const [list, neighbour] = [from.closest<HTMLElement>('[data-scroller]'), neighbourOf(from)];
    list?.focus({ preventScroll: true });
    nextBar.current = byKeyboard ? next : undefined;
    if (!(await commands.decide(verdict, selection))) {
      nextBar.current = undefined;
      from.focus({ preventScroll: true });
    } else if (byKeyboard && !next && document.activeElement === list) {
      requestAnimationFrame(() => focusStop(neighbour));
    }
  };
  const decideFile = (verdict: Verdict, from: HTMLElement): void =>
    void decide(verdict, { path, differenceId: differenceId(file) }, from);
  const open = (): void => openFile({ sessionId, path });
  const comment = (range: LineRange, { texts }: Fetched): void => {
    if (!texts) return;
    const id = newId();
    beforeComment.current = document.activeElement as HTMLElement;
    draftFor(draftKey).putQuote({ id, comment: '', ...quoteOf(path, texts, range) });
    setNewComment(id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    // In the code, a small letter would be meant for a hunk.
    const key = takeKey(event, target.closest('header') ? ['y', 'x', 'Y', 'X', 'o'] : ['Y', 'X', 'o']);
    if (key === 'o') open();
    else if (key) decideFile(key.toLowerCase() === 'y' ? 'keep' : 'revert', target);
  };

  return (
    <FileSection
      file={file}
      open={folded ? false : undefined}
      onKeyDown={onKeyDown}
      note={
        doubts.length > 0 && (
          <p className="file-doubt">
            <TriangleAlert />
            {explain(doubts)}
          </p>
        )
      }
      actions={
        <>
          {after && <IconButton className="file-open" icon={SquareArrowOutUpRight} label="Open file" onClick={open} />}
          <Button
            look="quiet"
            aria-label="Keep file"
            title="Keep file (Shift+Y)"
            onClick={(event) => decideFile('keep', event.currentTarget)}
          >
            <Check />
            <span>Keep</span>
          </Button>
          <Button
            look="quiet"
            aria-label="Revert file"
            title={isKnown(before) ? 'Revert file (Shift+X)' : 'Its earlier state is unknown'}
            disabled={!isKnown(before)}
            onClick={(event) => decideFile('revert', event.currentTarget)}
          >
            <Undo2 />
            <span>Revert</span>
          </Button>
        </>
      }
    >
      <FileDiff sessionId={sessionId} file={file} layout={layout} onPickLines={comment}>
        {(shown) => (
          <DiffGaps
            {...{ shown, draftKey, newComment, nextBar }}
            onDecide={(verdict, hunk, index, from) => {
              const next = index + 1 < shown.comparison.hunks.length ? { after: shown.file, index } : undefined;
              void decide(verdict, { path, differenceId: differenceId(shown.file), hunk }, from, next);
            }}
            onComment={(range) => comment(range, shown)}
            onCommented={() => {
              const list = document.activeElement?.closest<HTMLElement>('[data-scroller]');
              (list?.contains(beforeComment.current) ? beforeComment.current : list)?.focus({ preventScroll: true });
              setNewComment(undefined);
            }}
          />
        )}
      </FileDiff>
    </FileSection>
  );
}
