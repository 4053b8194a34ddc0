import type { TaskSpec } from '@flybridge/protocol';
import { Repeat, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { describeLimits } from '../../workbench/task-form.ts';

/** The check that goes with the message. */
export function UntilChip({ task, onRemove }: { task: TaskSpec | undefined; onRemove(): void }): ReactNode {
  if (!task?.until) return null;
  return (
    <ul className="attachments upload-chips quote-chips" aria-label="Check">
      <li className="attachment until-chip" title={task.until.command}>
        <Repeat />
        <span className="clip">
          Until <code>{task.until.command}</code> passes <span className="soft">{describeLimits(task)}</span>
        </span>
        <IconButton icon={X} label="Remove the check" onClick={onRemove} />
      </li>
    </ul>
  );
}
