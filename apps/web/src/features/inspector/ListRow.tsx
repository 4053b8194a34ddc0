import type { LogRow } from '@flybridge/protocol';
import { ArrowLeft, ArrowRight, CornerDownLeft, CornerDownRight, Logs } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { RowMarks } from './RowMarks.tsx';
import { clockTime, isMessage, routeOf, titleOf } from './wording.ts';

export const ListRow = memo(function ListRow({ row }: { row: LogRow }): ReactElement {
  const { at, kind, from, to, parties, gist } = row;
  const isReply = kind === 'result' || kind === 'error';
  const [Right, Left] = isReply ? [CornerDownRight, CornerDownLeft] : [ArrowRight, ArrowLeft];
  const Icon = !isMessage(row) ? Logs : from < to ? Right : Left;
  return (
    <>
      <time>{clockTime(at)}</time>
      <span className="log-direction" data-outward={from < to || undefined} title={routeOf(row)}>
        <Icon />
      </span>
      {parties.length > 2 && (
        <span className="log-route" title={routeOf(row)}>
          <span className="clip">{parties[from]}</span>
          {isMessage(row) && (
            <>
              →<span className="clip">{parties[to]}</span>
            </>
          )}
        </span>
      )}
      <span className="log-method clip">{titleOf(row)}</span>
      <span className="log-gist clip">{gist}</span>
      <RowMarks row={row} />
    </>
  );
});
