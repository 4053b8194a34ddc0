import { isOpen, type SubagentEntry, type ToolStatus } from '@flybridge/protocol';
import { GitFork, LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { canOnlyWatch } from '../../bridge/watching.ts';
import { Button } from '../../ui/Button.tsx';
import { useConversation } from './context.ts';
import { FoldLine } from './FoldLine.tsx';

const STATUS: Record<ToolStatus, string> = {
  pending: 'Waiting',
  in_progress: 'Working',
  completed: 'Done',
  failed: 'Failed',
  unfinished: 'Not finished',
};

/** The head of a subagent's work, which stands indented below it. */
export function Subagent({ entry }: { entry: SubagentEntry }): ReactElement {
  const { live, closedSubagents, toggleSubagent } = useConversation();
  const { id, title, description, status, error, canCancel } = entry;
  const cancel = useBridgeCommand('subagent.cancel');
  const problem = error ?? cancel.error?.message;
  return (
    <div className="subagent">
      <div>
        <FoldLine
          fold={{ open: !closedSubagents.has(id), toggle: () => toggleSubagent(id) }}
          icon={status === 'in_progress' ? <LoaderCircle className="spin" /> : <GitFork />}
          aside={status && STATUS[status]}
        >
          <strong className="clip">{title}</strong>
          <span className="clip">{description}</span>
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
