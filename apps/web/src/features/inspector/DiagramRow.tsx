import type { LogRow } from '@flybridge/protocol';
import { type CSSProperties, memo, type ReactElement } from 'react';
import { RowMarks } from './RowMarks.tsx';
import { clockTime, isMessage, titleOf } from './wording.ts';

/** The names above the diagram. Each row draws its own stretch of the lines below them. */
export function Lifelines({ parties }: { parties: readonly string[] }): ReactElement {
  return (
    <ol className="lifelines" aria-label="Lifelines">
      {parties.map((name, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a chain may have one proxy twice
        <li key={index}>
          <span title={name}>{name}</span>
        </li>
      ))}
    </ol>
  );
}

/** An arrow from one lifeline to the next or, for what a component printed, a note on its own. */
export const DiagramRow = memo(function DiagramRow({ row }: { row: LogRow }): ReactElement {
  const { at, kind, from, to, parties, gist } = row;
  // Most rows are updates, which their kind tells apart. There is no room for the method as well.
  const isUpdate = row.method === 'session/update' && gist !== '';
  const hasGist = kind !== 'result' && (kind !== 'request' || row.method === 'mcp/message');
  const style = { '--parties': parties.length, '--left': Math.min(from, to), '--middle': (from + to + 1) / 2 };
  return (
    <>
      <time>{clockTime(at)}</time>
      <span className="hop" style={style as CSSProperties}>
        <span className={isMessage(row) ? 'hop-arrow' : 'hop-dot'} data-outward={from < to || undefined} />
        <span className="hop-label">
          <span>
            {!isUpdate && <span className="log-method clip">{titleOf(row)}</span>}
            {hasGist && (
              <span className="log-gist clip" data-alone={isUpdate || undefined}>
                {gist}
              </span>
            )}
            <RowMarks row={row} />
          </span>
        </span>
      </span>
    </>
  );
});
