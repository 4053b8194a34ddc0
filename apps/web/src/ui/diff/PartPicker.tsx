import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../Button.tsx';
import type { DiffPart } from './parts.ts';

interface PartPickerProps {
  parts: readonly DiffPart[];
  index: number;
  onPick(index: number | 'all'): void;
}

export function PartPicker({ parts, index, onPick }: PartPickerProps): ReactElement {
  const { start = 0, end = 0 } = parts[index]?.after ?? {};
  const step = (by: number): void => onPick((index + by + parts.length) % parts.length);
  return (
    <div className="diff-parts">
      <p className="clip" aria-live="polite">
        {parts.length > 1 && (
          <strong>
            Part {index + 1} of {parts.length} ·{' '}
          </strong>
        )}
        {end > start && `Lines ${start + 1}–${end}`}
      </p>
      {parts.length > 1 && <IconButton icon={ChevronLeft} label="Previous part" onClick={() => step(-1)} />}
      {parts.length > 1 && <IconButton icon={ChevronRight} label="Next part" onClick={() => step(1)} />}
      <Button look="quiet" onClick={() => onPick('all')}>
        Show all
      </Button>
    </div>
  );
}
