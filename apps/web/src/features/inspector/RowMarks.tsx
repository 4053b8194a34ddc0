import type { LogRow } from '@flybridge/protocol';
import { CircleX, PencilLine, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { outcomeText } from './wording.ts';

/** How a message has fared: whether it breaks the schema and, for a request, its reply's latency. */
export function RowMarks({ row }: { row: LogRow }): ReactElement {
  const { kind, outcome, violations, byHand, changed } = row;
  const failed = kind === 'error' || outcome === 'failed';
  return (
    <span className="log-marks" data-outcome={failed ? 'failed' : outcome}>
      {changed && <span className="log-changed">changed</span>}
      {byHand && <PencilLine />}
      {(Boolean(violations) || kind === 'noise') && <TriangleAlert className="log-violation" />}
      {failed && <CircleX />}
      {outcomeText(row)}
    </span>
  );
}
