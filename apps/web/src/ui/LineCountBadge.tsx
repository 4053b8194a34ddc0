import type { LineCounts } from '@flybridge/protocol';
import type { ReactElement } from 'react';

export function LineCountBadge({ added, removed }: LineCounts): ReactElement {
  return (
    <span className="line-counts">
      <ins>+{added}</ins> <del>−{removed}</del>
    </span>
  );
}
