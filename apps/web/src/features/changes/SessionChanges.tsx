import { type ChangeList, countOf, isUncertain, type ReviewScope } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { CheckCheck, ChevronsDownUp, ChevronsUpDown, Redo2, Undo2 } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactElement, useState } from 'react';
import { createPortal } from 'react-dom';
import { draftFor } from '../../bridge/drafts.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useSettled } from '../../ui/use-settled.ts';
import { FilePages } from '../../viewers/review/FileSection.tsx';
import { runAction, useActions } from '../../workbench/actions.ts';
import { LayoutButton, useDiffLayout } from '../../workbench/LayoutButton.tsx';
import { panelIsSheet, SEND_QUOTES, setPanel } from '../../workbench/panel.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { ChangedFileView } from './ChangedFileView.tsx';
import { NoChanges } from './NoChanges.tsx';
import { OPEN_FILES } from './open-files.ts';
import { Steps } from './Steps.tsx';
import { stepFrom, takeKey } from './stops.ts';
import { useReviewCommands, type Verdict } from './use-review-commands.ts';

/** A command or a list that takes longer than this needs a word. */
const SLOW_MS = 4_000;
const KEYS = [
  ['J K', 'move'],
  ['Y', 'keep'],
  ['X', 'revert'],
  ['C', 'comment'],
  ['O', 'open'],
  ['U', 'undo'],
];

interface SessionChangesProps extends TabProps {
  scope: ReviewScope;
  /** Its buttons go here, beside the picker that both views share. */
  toolbar: HTMLElement | null;
}

/** All that the session has changed on disk and the user has not yet kept or reverted. */
export function SessionChanges({ live, draftKey, visible, scope, toolbar }: SessionChangesProps): ReactElement {
  const sessionId = live.id;
  const changes = useSelected(live.state, ({ view }) => view?.session.changes);
  const comments = useSelected(
    draftFor(draftKey).content,
    ({ quotes }) => quotes.filter(({ comment }) => comment).length,
  );
  const layout = useDiffLayout();
  const commands = useReviewCommands(sessionId, scope);
  // The user may have edited a listed file in another window.
  const {
    data: list,
    error,
    isPlaceholderData,
    isFetching,
  } = useBridgeQuery(
    'changes.list',
    { sessionId, scope, revision: changes?.revision },
    {
      enabled: visible,
      placeholderData: keepPreviousData,
      staleTime: 0,
      gcTime: 0,
      refetchOnWindowFocus: true,
    },
  );
  const [listedScope, setListedScope] = useState(scope);
  if (list && !isPlaceholderData && listedScope !== scope) setListedScope(scope);

  const [foldedAll, setFoldedAll] = useState<boolean>();
  const folded = foldedAll ?? (list?.files ?? 0) > OPEN_FILES;
  const some = list && list.files > 0 && listedScope === scope ? list : undefined;
  const decideAll = (verdict: Verdict): void => void (some && commands.decide(verdict, { revision: some.revision }));
  const canRevertAll = some && some.listed.filter(isUncertain).length < some.files;
  const lastStep = list?.steps[0];
  const undoLast = (): void => void (lastStep && commands.undo(lastStep.id));
  const lastUndo = list?.undos[0];
  useActions([
    visible && some && { name: 'Keep all changes', icon: CheckCheck, run: () => decideAll('keep') },
    visible && canRevertAll && { name: 'Revert all changes', icon: Undo2, run: () => decideAll('revert') },
    visible && lastStep && { name: `Undo: ${lastStep.text}`, icon: Undo2, run: undoLast },
    visible && lastUndo && { name: `Redo: ${lastUndo.text}`, icon: Redo2, run: () => void commands.redo(lastUndo.id) },
  ]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = takeKey(event, ['j', 'k', 'u', 'U']);
    if (key === 'u') undoLast();
    else if (key === 'U') void (lastUndo && commands.redo(lastUndo.id));
    else if (key) stepFrom(event.target as Element, key === 'j' ? 1 : -1);
  };
  const sendComments = (): void => {
    runAction(SEND_QUOTES);
    if (panelIsSheet.matches) setPanel({ open: false });
  };

  const isWaiting = commands.waiting || isFetching;
  const isSlow = useSettled(isWaiting, SLOW_MS) && isWaiting;
  const problem = changes?.problem ?? error?.message;
  return (
    <>
      {toolbar &&
        createPortal(
          <>
            {list && list.files > 1 && (
              <IconButton
                className="fold-all"
                icon={folded ? ChevronsUpDown : ChevronsDownUp}
                label={folded ? 'Unfold all' : 'Fold all'}
                onClick={() => setFoldedAll(!folded)}
              />
            )}
            <LayoutButton />
            <Button look="quiet" disabled={!canRevertAll} onClick={() => decideAll('revert')}>
              Revert all
            </Button>
            <Button disabled={!some} onClick={() => decideAll('keep')}>
              Keep all
            </Button>
          </>,
          toolbar,
        )}
      <div className="changes-notices">
        {commands.problem && (
          <Notice
            tone="error"
            title="That was not done in full."
            advice={commands.problem}
            onDismiss={commands.dismiss}
          />
        )}
        {problem && <Notice tone="warning" title="Changes can’t be followed." advice={problem} />}
        {isSlow && (
          <Notice
            tone="busy"
            title="Waiting for git in this folder…"
            advice="It is slow here, or it hangs and will be stopped. Other projects are not held up."
          />
        )}
        {list && <Gaps list={list} />}
      </div>
      <section
        className="changes-list"
        aria-label="Changed files"
        aria-busy={!problem && (!list || isPlaceholderData)}
        data-problem={problem ?? undefined}
        data-scroller
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClickCapture={ignoreRepeats}
      >
        {list && list.files > 0 ? (
          <FilePages listed={list.listed} files={list.files}>
            {(file) => <ChangedFileView key={file.path} {...{ sessionId, draftKey, file, layout, folded, commands }} />}
          </FilePages>
        ) : (
          list &&
          !problem && (
            <NoChanges
              icon={lastStep && CheckCheck}
              title={
                scope === 'turn' && changes?.files
                  ? 'Nothing to review from the last turn'
                  : lastStep && 'Nothing left to review'
              }
            />
          )
        )}
      </section>
      {some && (
        <p className="changes-keys" aria-hidden>
          {KEYS.map(([keys, word]) => (
            <span key={word}>
              <kbd>{keys}</kbd> {word}
            </span>
          ))}
        </p>
      )}
      {comments > 0 && (
        <footer className="changes-footer">
          <p className="clip">They go as one prompt.</p>
          <Button look="primary" onClick={sendComments}>
            Send {countOf(comments, 'comment')}
          </Button>
        </footer>
      )}
      {list && <Steps list={list} onUndo={commands.undo} onRedo={commands.redo} />}
      {commands.dialog}
    </>
  );
}

/** What the checkpoints have missed. */
function Gaps({ list: { late, leftOut, listed } }: { list: ChangeList }): ReactElement {
  const uncertain = listed.filter(isUncertain).length;
  return (
    <>
      {uncertain > 0 && (
        <Notice
          tone="info"
          title={`${countOf(uncertain, 'file')} changed during background work.`}
          advice="Such a change may be your own, so Revert all leaves it out."
        />
      )}
      {late && (
        <Notice
          tone="info"
          title="The turn began before the folder had been scanned."
          advice="A file that changed in that time is compared with its last known version, if there is one."
        />
      )}
      {leftOut.length > 0 && (
        <Notice
          tone="info"
          title="Some folders are too large to follow."
          advice={`Changes are not listed in: ${leftOut.join(', ')}`}
        />
      )}
    </>
  );
}

/** The second click of a double one would land on the file that has moved into the first one's place. */
function ignoreRepeats(event: MouseEvent): void {
  if (event.detail > 1 && (event.target as Element).closest('.button')) event.stopPropagation();
}
