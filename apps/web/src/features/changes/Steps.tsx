import type { StepSummary } from '@flybridge/protocol';
import { History } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatAge } from '../../ui/time.ts';

/** The last thing that the user did to the changes, and the way to undo it or any earlier one. */
export function Steps({ steps, onUndo }: { steps: readonly StepSummary[]; onUndo(stepId: string): void }): ReactNode {
  const [last] = steps;
  if (!last) return null;
  return (
    <footer className="changes-footer">
      <p className="clip" role="status" title={last.text}>
        {last.text}
      </p>
      <Button look="quiet" title="Undo (U)" onClick={() => onUndo(last.id)}>
        Undo
      </Button>
      {steps.length > 1 && (
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger asChild>
            <IconButton icon={History} label="Undo an earlier step" />
          </DropdownMenu.Trigger>
          <DropdownMenu.Portal>
            <DropdownMenu.Content
              className="menu steps-menu"
              side="top"
              align="end"
              sideOffset={4}
              collisionPadding={8}
            >
              <DropdownMenu.Label className="menu-heading">Undo one step</DropdownMenu.Label>
              {steps.map(({ id, text, at }) => (
                <DropdownMenu.Item key={id} className="menu-item" onSelect={() => onUndo(id)}>
                  <span className="clip">{text}</span>
                  <span className="keys">{formatAge(Date.now() - at)}</span>
                </DropdownMenu.Item>
              ))}
            </DropdownMenu.Content>
          </DropdownMenu.Portal>
        </DropdownMenu.Root>
      )}
    </footer>
  );
}
