import type { LiveSession } from '@flybridge/client';
import { type EntryId, fold } from '@flybridge/protocol';
import { ArrowDown } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactElement,
  useCallback,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { useStatus } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { ConversationContext, type ConversationScope, type Target } from './context.ts';
import { FindBar } from './FindBar.tsx';
import { InspectButton } from './InspectButton.tsx';
import { useMarks } from './matches.ts';
import { RowView } from './RowView.tsx';
import { buildRows, type Row } from './rows.ts';
import { Tail } from './Tail.tsx';
import { useEntryRequest } from './use-entry-request.ts';
import { useFinding } from './use-finding.ts';
import { useFollow } from './use-follow.ts';
import { useOpenSubagents } from './use-open-subagents.ts';
import { useRowWindow } from './use-row-window.ts';
import { useSeek } from './use-seek.ts';
import './conversation.css';

/** More entries are fetched when the reader is this near the window's end. */
const PAGE_AHEAD_ROWS = 20;

/** Where the reader left each session, if not at its end. */
const leftAt = new Map<string, EntryId>();

interface ConversationProps extends Pick<ConversationScope, 'live' | 'onEditFrom'> {
  /** Each row then leads to its messages in the Inspector. */
  inspecting?: boolean;
}

/** The windowed list of a session's entries. */
export function Conversation({ live, onEditFrom, inspecting }: ConversationProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const status = useStatus(live);
  const [target, setTarget] = useState<Target | undefined>(() => {
    const entryId = leftAt.get(live.id);
    return entryId === undefined ? undefined : { entryId };
  });
  const [openSubagents, toggleSubagent] = useOpenSubagents(live, target);
  const [folds] = useState(() => new Map<string, boolean>());
  const [diffParts] = useState<ConversationScope['diffParts']>(() => new Map());
  const rows = useRows(live, openSubagents);
  const hasOlder = useSelected(live.state, ({ view }) => view?.hasOlder ?? false);
  const hasNewer = useSelected(live.state, ({ view }) => view?.hasNewer ?? false);
  const unsentId = useSelected(live.state, ({ unsent }) => unsent?.id);

  const [toStart, setToStart] = useState(false);
  const end = useFollow(scroller, !hasNewer);
  const { following, away, follow, hold } = end;
  const [finding, closeFind] = useFinding(rows.length > 0);
  const [query, setQuery] = useState('');
  const needle = finding ? fold(query) : '';
  const [reached, setReached] = useState<Target>();
  const sought = target === reached ? undefined : target;
  const underWay = toStart || sought !== undefined;
  const { items, height, startIndex, endIndex, measure, remeasure, offsetOf } = useRowWindow(
    scroller,
    rows,
    end,
    underWay,
    live,
  );
  useSeek({ live, scroller, rows, target: sought, needle, offsetOf, hold, onArrived: () => setReached(target) });
  useMarks(scroller, needle, target);
  useEntryRequest(live, scroller, setTarget);
  const toLatest = useCallback(() => {
    setReached(target);
    follow();
  }, [target, follow]);
  useActions([away && { name: 'Jump to latest', icon: ArrowDown, run: toLatest }]);

  const scope = useMemo(() => {
    return {
      live,
      onEditFrom,
      folds,
      diffParts,
      onUnfold: hold,
      onGrown: remeasure,
      openSubagents,
      toggleSubagent,
      target,
    };
  }, [live, onEditFrom, folds, diffParts, hold, remeasure, openSubagents, toggleSubagent, target]);

  // The browser's own Home and End know only the rows that are loaded.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== scroller.current || (event.key !== 'Home' && event.key !== 'End')) return;
    event.preventDefault();
    setToStart(event.key === 'Home');
    if (event.key === 'End') toLatest();
    else hold();
  };
  useLayoutEffect(() => {
    if (toStart && hasOlder) live.showAround(1);
  }, [toStart, hasOlder, live]);
  useLayoutEffect(() => {
    if (!toStart || hasOlder) return;
    scroller.current?.scrollTo({ top: 0 });
    // Until the list has learnt its new offset, it would scroll back to the old one.
    if (startIndex === 0) setToStart(false);
  }, [toStart, hasOlder, startIndex]);

  useEffect(() => {
    if (underWay) return;
    live.anchor = following ? undefined : rows[startIndex]?.ids[0];
    if (away && live.anchor !== undefined) leftAt.set(live.id, live.anchor);
    else leftAt.delete(live.id);
    // While the end is followed, older entries are needed only to fill the screen.
    const nearStart = following ? scroller.current?.scrollTop === 0 : startIndex < PAGE_AHEAD_ROWS;
    if (hasNewer && following) live.showLatest();
    else if (hasOlder && nearStart) void live.page('before');
    else if (hasNewer && endIndex >= rows.length - PAGE_AHEAD_ROWS) void live.page('after');
  }, [live, underWay, following, away, rows, startIndex, endIndex, hasOlder, hasNewer]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs once for each prompt
  useEffect(() => {
    if (unsentId) toLatest();
  }, [unsentId]);

  return (
    <ConversationContext value={scope}>
      <div className="conversation" data-inspecting={inspecting || undefined}>
        {/* A screen reader would read out every chunk, and every row that scrolls in. The header announces instead. */}
        <div
          ref={scroller}
          role="log"
          aria-label="Conversation"
          aria-live="off"
          data-state={status}
          data-scroller
          tabIndex={0}
          onKeyDown={onKeyDown}
        >
          <div className="conversation-rows" style={{ height }}>
            {items.map(({ key, index, start }) => (
              <div
                key={key}
                className="conversation-row"
                data-index={index}
                data-kind={rows[index]?.kind}
                data-ends-turn={(rows[index + 1]?.kind ?? 'prompt') === 'prompt' || undefined}
                data-entries={rows[index]?.ids.join(' ')}
                data-pointed={(target?.pointed && rows[index]?.ids.includes(target.entryId)) || undefined}
                ref={measure}
                style={{ top: start }}
              >
                {rows[index] && <RowView row={rows[index]} />}
                {inspecting && rows[index] && <InspectButton ids={rows[index].ids} />}
              </div>
            ))}
          </div>
          <div className="column">{!hasNewer && <Tail />}</div>
        </div>
        {finding && (
          <FindBar
            {...{ live, finding, target }}
            onQuery={setQuery}
            onTarget={setTarget}
            onClose={() => {
              closeFind();
              setTarget(undefined);
              focusComposer();
            }}
          />
        )}
        {away && (
          <Button className="jump" onClick={toLatest}>
            <ArrowDown />
            Jump to latest
          </Button>
        )}
      </div>
    </ConversationContext>
  );
}

function useRows(live: LiveSession, open: ReadonlySet<EntryId>): readonly Row[] {
  const built = useRef<{ entries?: unknown; open?: unknown; rows: readonly Row[] }>({ rows: [] });
  return useSelected(live.state, ({ view }) => {
    const { current } = built;
    if (view?.entries !== current.entries || open !== current.open) {
      built.current = { entries: view?.entries, open, rows: buildRows(view?.entries ?? [], open, current.rows) };
    }
    return built.current.rows;
  });
}
