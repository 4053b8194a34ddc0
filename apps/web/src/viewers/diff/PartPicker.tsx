import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import type { DiffPart } from './parts.ts';

interface PartPickerProps {
  parts: readonly DiffPart[];
  /** Undefined while all is shown. */
  index: number | undefined;
  onPick(index: number | 'all'): void;
}

export function PartPicker({ parts, index, onPick }: PartPickerProps): ReactElement {
  const part = parts[index ?? -1];
  const { start = 0, end = 0 } = (part?.newText ? part.after : part?.before) ?? {};
  const steps = index !== undefined && parts.length > 1;
  const step = (by: number): void => onPick(((index ?? 0) + by + parts.length) % parts.length);
  return (
    <div className="diff-parts">
      <p aria-live="polite">
        {steps && (
          <strong>
            Part {index + 1} of {parts.length} ·{' '}
          </strong>
        )}
        {part ? `Lines ${start + 1}–${end}` : 'The whole file'}
      </p>
      {steps && <IconButton icon={ChevronLeft} label="Previous part" onClick={() => step(-1)} />}
      {steps && <IconButton icon={ChevronRight} label="Next part" onClick={() => step(1)} />}
      <Button look="quiet" onClick={() => onPick(part ? 'all' : 0)}>
        {part ? 'Show all' : 'Show in parts'}
      </Button>
    </div>
  );
}
