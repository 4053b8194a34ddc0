import type { Omission } from '@flybridge/protocol';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';

export function OmittedNote({ omitted, onLoad }: { omitted: readonly Omission[]; onLoad(): void }): ReactNode {
  const count = omitted.reduce((sum, { lines }) => sum + lines, 0);
  return (
    count > 0 && (
      <div className="diff-parts diff-omitted">
        <p>{count.toLocaleString('en')} unchanged lines have not been loaded.</p>
        <Button look="quiet" onClick={onLoad}>
          Load all lines
        </Button>
      </div>
    )
  );
}
