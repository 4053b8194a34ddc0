import type { SessionPort } from '@flybridge/protocol';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';

interface PortListProps {
  ports: readonly SessionPort[];
  shown: number | undefined;
  onShow(port: number): void;
  onRemove?(port: number): void;
}

/** A session's ports, each named for what listens on it. */
export function PortList({ ports, shown, onShow, onRemove }: PortListProps): ReactNode {
  if (ports.length === 0) return null;
  return (
    <ul className="preview-ports" aria-label="Ports">
      {ports.map(({ port, program, isAgent }) => (
        <li key={port}>
          <Button aria-pressed={port === shown} onClick={() => onShow(port)}>
            :{port} <span className="soft clip">{isAgent ? 'the agent’s own' : (program ?? 'added')}</span>
          </Button>
          {program === null && onRemove && (
            <IconButton icon={X} label={`Remove port ${port}`} onClick={() => onRemove(port)} />
          )}
        </li>
      ))}
    </ul>
  );
}
