import { countOf, type EntryId, type TurnEntry } from '@flybridge/protocol';
import { type ReactElement, type ReactNode, useState } from 'react';
import { entryIn, useEntry } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { formatCost } from '../../ui/cost.ts';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { formatWorked } from '../../ui/time.ts';
import { fileLink } from '../../workbench/file-link.ts';
import { showChanges } from '../../workbench/panel.ts';
import { useConversation } from './context.ts';
import { FoldLine } from './FoldLine.tsx';
import { wholeMessage } from './Message.tsx';

/** The line that closes a turn. `answer` has the last part of each message that Copy takes. */
export function TurnSummary({ id, answer }: { id: EntryId; answer: EntryId[] }): ReactNode {
  const { live } = useConversation();
  const entry = useEntry(live, id);
  // Unlike other folds, it lets the view go on following the end, or the last turn's files would open below the screen.
  const [open, setOpen] = useState(false);
  const hasUnreviewed = useSelected(live.state, ({ view }) => Boolean(view?.session.changes.files));
  if (entry?.kind !== 'turn') return null;
  const { at, ms, cost, changes } = entry;
  const answerText = (): string | Promise<string> => {
    const messages = answer.map((one) => entryIn(live.state.value, one)).filter((one) => one?.kind === 'message');
    const texts = messages.map((message) => wholeMessage(live, message));
    const join = (all: string[]): string => all.join('\n\n');
    return texts.every((text) => typeof text === 'string') ? join(texts) : Promise.all(texts).then(join);
  };
  return (
    <>
      <div className="turn-summary">
        {answer.length > 0 && <CopyButton label="Copy message" text={answerText} />}
        <span title={`Ended ${new Date(at).toLocaleString()}`}>{formatWorked(ms)}</span>
        {cost && <span>{formatCost(cost)}</span>}
        {changes && (
          <FoldLine fold={{ open, toggle: () => setOpen(!open) }}>
            <span className="clip">{countOf(changes.files, 'file')} changed</span>
            <LineCountBadge {...changes} />
          </FoldLine>
        )}
        {changes && hasUnreviewed && (
          <Button look="quiet" onClick={showChanges}>
            Review
          </Button>
        )}
      </div>
      {changes && open && <ChangedFiles sessionId={live.id} changes={changes} />}
    </>
  );
}

interface ChangedFilesProps {
  sessionId: string;
  changes: NonNullable<TurnEntry['changes']>;
}

function ChangedFiles({ sessionId, changes: { files, listed } }: ChangedFilesProps): ReactElement {
  return (
    <ul className="folded-content turn-files">
      {listed.map(({ path, deleted, lines }) => (
        <li key={path}>
          <span className="clip">{deleted ? path : <span {...fileLink({ sessionId, path })}>{path}</span>}</span>
          {deleted && <span>Deleted</span>}
          {lines && <LineCountBadge {...lines} />}
        </li>
      ))}
      {files > listed.length && <li>And {(files - listed.length).toLocaleString('en')} more</li>}
    </ul>
  );
}
