import { countOf, type LogPage } from '@flybridge/protocol';
import { ArrowDown, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';

interface TallyProps {
  page: LogPage;
  /** All of the log is being checked, which can take seconds. */
  checking: boolean;
  /** Absent while the newest rows are being followed. */
  onFollow: (() => void) | undefined;
}

/** How much the log has, and how much it has lost. */
export function Tally({ page: { matching, total, dropped }, checking, onFollow }: TallyProps): ReactElement {
  return (
    <footer className="log-tally">
      {checking && <LoaderCircle className="spin" />}
      <span>
        {checking ? 'Checking' : matching < total && `${matching.toLocaleString('en')} of`} {countOf(total, 'line')}
      </span>
      {dropped > 0 && (
        <span className="log-dropped" title="The log was full.">
          <TriangleAlert />
          {countOf(dropped, 'older line')} dropped
        </span>
      )}
      {onFollow && (
        <Button look="quiet" onClick={onFollow}>
          <ArrowDown />
          Newest
        </Button>
      )}
    </footer>
  );
}
