import { countOf, isOpen, type SubagentEntry, type ToolStatus } from '@flybridge/protocol';
import { Check, CircleSlash, CircleX, GitFork, Hand, LoaderCircle } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { canOnlyWatch } from '../../bridge/watching.ts';
import { Button } from '../../ui/Button.tsx';
import { shortenPaths } from '../../ui/paths.ts';
import { useConversation } from './context.ts';
import { FoldLine } from './FoldLine.tsx';

const STATUS: Record<ToolStatus, { word: string; icon: ReactNode }> = {
  pending: { word: 'Waiting', icon: <Hand /> },
  in_progress: { word: 'Working', icon: <LoaderCircle className="spin" /> },
  completed: { word: 'Done', icon: <Check /> },
  failed: { word: 'Failed', icon: <CircleX /> },
  unfinished: { word: 'Not finished', icon: <CircleSlash /> },
};

/** More than its line shows. */
const DOING_CHARACTERS = 200;

/** The head of a subagent's work: one line with its state, which opens to that work, indented below it. */
export function Subagent({ entry }: { entry: SubagentEntry }): ReactElement {
  const { live, openSubagents, toggleSubagent, onUnfold } = useConversation();
  const { id, title, description, status, error, canCancel } = entry;
  const open = openSubagents.has(id);
  const toggle = (): void => {
    if (!open) onUnfold();
    toggleSubagent(id);
  };
  const calls = useSelected(
    live.state,
    ({ view }) => view?.entries.filter((one) => one.parent === id && one.kind === 'tool').length ?? 0,
  );
  const doing = useSelected(live.state, ({ view }) => {
    const call =
      view && !open && isOpen(entry) && view.entries.findLast((one) => one.parent === id && one.kind === 'tool');
    return call && call.kind === 'tool' && shortenPaths(view.session.folder, call.title.slice(0, DOING_CHARACTERS));
  });
  const aside = (
    <>
      {calls > 0 && <span className="subagent-calls">{countOf(calls, 'call')}</span>}
      {status && (
        <span className="subagent-state" data-state={status}>
          {STATUS[status].icon}
          {STATUS[status].word}
        </span>
      )}
    </>
  );
  const cancel = useBridgeCommand('subagent.cancel');
  const problem = error ?? cancel.error?.message;
  return (
    <div className="subagent">
      <div>
        <FoldLine fold={{ open, toggle }} icon={<GitFork />} aside={aside}>
          <strong className="clip" dir="auto">
            {title}
          </strong>
          <span className="clip" dir="auto">
            {doing || description}
          </span>
        </FoldLine>
        {canCancel && !canOnlyWatch(live.id) && isOpen(entry) && (
          <Button
            look="quiet"
            aria-label={`Cancel ${title}`}
            onClick={() => cancel.mutate({ sessionId: live.id, entryId: id })}
          >
            Cancel
          </Button>
        )}
      </div>
      {problem && <p className="problem">{problem}</p>}
    </div>
  );
}
