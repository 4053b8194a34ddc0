import { FileDiff, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

export function NoChanges({
  icon: Icon = FileDiff,
  title = 'No changes yet',
}: {
  icon?: LucideIcon;
  title?: string;
}): ReactElement {
  return (
    <div className="panel-empty">
      <Icon />
      <strong>{title}</strong>
      <p>Whatever the agent changes on disk shows here, to keep, revert or comment on.</p>
    </div>
  );
}
