import type { ChangeList, StepSummary } from '@flybridge/protocol';
import { History } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { useClient } from '../../bridge/use-client.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatAge } from '../../ui/time.ts';

interface StepsProps {
  list: Pick<ChangeList, 'steps' | 'undos' | 'endsWithUndo'>;
  onUndo(stepId: string): void;
  onRedo(undoId: string): void;
}

/** The last thing that the user did to the changes, and the way to undo or redo it or any earlier one. */
export function Steps({ list: { steps, undos, endsWithUndo }, onUndo, onRedo }: StepsProps): ReactNode {
  const [[step], [undo]] = [steps, undos];
  const text = endsWithUndo ? undo && `Undone: ${undo.text}` : step?.text;
  if (!text) return null;
  const showsRedo = undo && endsWithUndo;
  return (
    <footer className="changes-footer">
      <p className="clip" role="status" title={text}>
        {text}
      </p>
      {showsRedo && (
        <Button look="quiet" title={`Redo: ${undo.text} (Shift+U)`} onClick={() => onRedo(undo.id)}>
          Redo
        </Button>
      )}
      {/* It keeps its place, so that a click too many does not land on Redo. */}
      <Button
        look="quiet"
        disabled={!step}
        title={step && `Undo: ${step.text} (U)`}
        onClick={() => step && onUndo(step.id)}
      >
        Undo
      </Button>
      {steps.length + undos.length > 1 && (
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
              <StepGroup heading="Undo one step" steps={steps} onSelect={onUndo} />
              <StepGroup heading="Redo one step" steps={undos} onSelect={onRedo} />
            </DropdownMenu.Content>
          </DropdownMenu.Portal>
        </DropdownMenu.Root>
      )}
    </footer>
  );
}

interface StepGroupProps {
  heading: string;
  steps: readonly StepSummary[];
  onSelect(stepId: string): void;
}

function StepGroup({ heading, steps, onSelect }: StepGroupProps): ReactNode {
  const { now } = useClient();
  if (steps.length === 0) return null;
  return (
    <DropdownMenu.Group aria-label={heading}>
      <DropdownMenu.Label className="menu-heading">{heading}</DropdownMenu.Label>
      {steps.map(({ id, text, detail, at }) => (
        <DropdownMenu.Item key={id} className="menu-item" onSelect={() => onSelect(id)}>
          <span className="step-row">
            <span className="clip">{text}</span>
            {detail && <small className="clip">{detail}</small>}
          </span>
          <span className="keys" title={new Date(at).toLocaleString()}>
            {formatAge(now() - at)}
          </span>
        </DropdownMenu.Item>
      ))}
    </DropdownMenu.Group>
  );
}
