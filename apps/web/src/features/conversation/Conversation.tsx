import { ArrowDown } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { useStatus } from '../../bridge/live-hooks.ts';
import type { LiveSession } from '../../bridge/live-session.ts';
import { useSelected } from '../../bridge/observable.ts';
import { Button } from '../../ui/Button.tsx';
import { ConversationContext } from './context.ts';
import { RowView } from './RowView.tsx';
import { buildRows, type Row } from './rows.ts';
import { Tail } from './Tail.tsx';
import { useFollow } from './use-follow.ts';
import { useRowWindow } from './use-row-window.ts';
import './conversation.css';

/** More entries are fetched when the reader is this near the window's end. */
const PAGE_AHEAD_ROWS = 20;

/** The windowed list of a session's entries. `empty` is shown while it has none. */
export function Conversation({ live, empty }: { live: LiveSession; empty: ReactNode }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const status = useStatus(live);
  const rows = useRows(live);
  const hasOlder = useSelected(live.state, ({ view }) => view?.hasOlder ?? false);
  const hasNewer = useSelected(live.state, ({ view }) => view?.hasNewer ?? false);
  const unsentId = useSelected(live.state, ({ unsent }) => unsent?.id);

  const end = useFollow(scroller, !hasNewer);
  const { following, away, follow, hold } = end;
  const { items, height, startIndex, endIndex, measure } = useRowWindow(scroller, rows, end);
  const scope = useMemo(() => ({ live, folds: new Map<string, boolean>(), onUnfold: hold }), [live, hold]);

  useEffect(() => {
    live.anchor = following ? undefined : rows[startIndex]?.ids[0];
    // While the end is followed, older entries are needed only to fill the screen.
    const nearStart = following ? scroller.current?.scrollTop === 0 : startIndex < PAGE_AHEAD_ROWS;
    if (hasNewer && following) live.showLatest();
    else if (hasOlder && nearStart) void live.page('before');
    else if (hasNewer && endIndex >= rows.length - PAGE_AHEAD_ROWS) void live.page('after');
  }, [live, following, rows, startIndex, endIndex, hasOlder, hasNewer]);

  useEffect(() => {
    if (unsentId) follow();
  }, [unsentId, follow]);

  return (
    <ConversationContext value={scope}>
      <div className="conversation">
        {/* A screen reader would read out every chunk, and every row that scrolls in. The header announces instead. */}
        <div
          ref={scroller}
          role="log"
          aria-label="Conversation"
          aria-live="off"
          data-state={status}
          data-scroller
          tabIndex={0}
        >
          <div className="conversation-rows" style={{ height }}>
            {items.map(({ key, index, start }) => (
              <div key={key} className="conversation-row" data-index={index} ref={measure} style={{ top: start }}>
                {rows[index] && <RowView row={rows[index]} />}
              </div>
            ))}
          </div>
          <div className="column">{!hasNewer && <Tail />}</div>
          {rows.length === 0 && !unsentId && empty}
        </div>
        {away && (
          <Button className="jump" onClick={follow}>
            <ArrowDown />
            Jump to latest
          </Button>
        )}
      </div>
    </ConversationContext>
  );
}

function useRows(live: LiveSession): readonly Row[] {
  const built = useRef<{ from: unknown; rows: readonly Row[] }>({ from: undefined, rows: [] });
  return useSelected(live.state, ({ view }) => {
    if (view?.entries !== built.current.from) {
      built.current = { from: view?.entries, rows: buildRows(view?.entries ?? [], built.current.rows) };
    }
    return built.current.rows;
  });
}
