import type { ShellInfo } from '@flybridge/protocol';
import { X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';

interface ShellSwitcherProps {
  shells: ShellInfo[];
  currentId: string | undefined;
  onChoose(id: string): void;
  onClose(shell: ShellInfo): void;
}

/** A session's shells, each named for the program that it runs. */
export function ShellSwitcher({ shells, currentId, onChoose, onClose }: ShellSwitcherProps): ReactElement {
  const current = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (currentId) current.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [currentId]);
  return (
    <ul className="shell-switcher" aria-label="Shells">
      {shells.map((shell) => {
        const { id, number, program, exit, run } = shell;
        return (
          <li key={id} ref={id === currentId ? current : undefined}>
            <button type="button" aria-current={id === currentId} onClick={() => onChoose(id)}>
              <span className="shell-number">{number}</span> <span className="clip">{run?.name ?? program}</span>
              {exit && <span className="shell-ended"> exited</span>}
            </button>
            <button type="button" aria-label={`Close shell ${number}`} title="Close" onClick={() => onClose(shell)}>
              <X />
            </button>
          </li>
        );
      })}
    </ul>
  );
}
