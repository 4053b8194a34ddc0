import { ChevronRight } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import type { Group } from './groups.ts';

interface SessionGroupProps extends Omit<Group, 'key' | 'rows'> {
  groupKey: string;
  onToggle(key: string): void;
  onShowOlder(key: string): void;
  children: ReactNode;
}

/** A heading of the list, and its rows. Among a hundred projects most have no rows, and those are not drawn again. */
export const SessionGroup = memo(function SessionGroup(props: SessionGroupProps): ReactElement {
  const { groupKey: key, name, open, older, onToggle, onShowOlder, children } = props;
  return (
    <div>
      <h2>
        {open === undefined ? (
          <span>{name}</span>
        ) : (
          <button
            type="button"
            title={/[/\\]/.test(key) ? key : undefined}
            aria-expanded={open}
            onClick={() => onToggle(key)}
          >
            <span className="clip">{name}</span>
            <ChevronRight />
          </button>
        )}
      </h2>
      <ul>{children}</ul>
      {older > 0 && (
        <button type="button" className="session-more" onClick={() => onShowOlder(key)}>
          Show older ({older})
        </button>
      )}
    </div>
  );
});
