import { fold } from '@flybridge/protocol';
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
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { ConversationContext, type ConversationScope, type Target } from './context.ts';
import { FindBar } from './FindBar.tsx';
import { InspectButton } from './InspectButton.tsx';
import { Log } from './Log.tsx';
import { useMarks } from './matches.ts';
import { RowView } from './RowView.tsx';
import { type Place, readingOf } from './reading.ts';
import { useEntryRequest } from './use-entry-request.ts';
import { useFinding } from './use-finding.ts';
import { useFollow } from './use-follow.ts';
import { useOpenSubagents } from './use-open-subagents.ts';
import { placeIn, usePlaceKeeping } from './use-place-keeping.ts';
import { usePromptJumps } from './use-prompt-jumps.ts';
import { useRowWindow } from './use-row-window.ts';
import { useRows } from './use-rows.ts';
import { useSeek } from './use-seek.ts';

/** More entries are fetched when the reader is this near the window's end. */
const PAGE_AHEAD_ROWS = 20;

export interface ConversationProps extends Pick<ConversationScope, 'live' | 'onEditFrom'> {
  /** Each row then leads to its messages in the Inspector. */
  inspecting?: boolean;
}

/** The windowed list of a session's entries. */
export function Conversation({ live, onEditFrom, inspecting }: ConversationProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [reading] = useState(() => readingOf(live.id));
  const { folds, diffParts, place: leftAt } = reading;
  const [target, setTarget] = useState<Target | undefined>(leftAt && { entryId: leftAt.entryId, place: leftAt });
  const [reached, setReached] = useState<Target>();
  const sought = target === reached ? undefined : target;
  const [openSubagents, toggleSubagent] = useOpenSubagents(live, target);
  const [rows, toggleWork] = useRows(live, reading, openSubagents, sought);
  const hasOlder = useSelected(live.state, ({ view }) => view?.hasOlder ?? false);
  const hasNewer = useSelected(live.state, ({ view }) => view?.hasNewer ?? false);
  const unsentId = useSelected(live.state, ({ unsent }) => unsent?.id);

  const [toStart, setToStart] = useState(false);
  const end = useFollow(scroller, !hasNewer);
  const { following, away, follow, hold } = end;
  const [finding, closeFind] = useFinding(rows.length > 0);
  const [query, setQuery] = useState('');
  const needle = finding ? fold(query) : '';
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
  const here = (): Place | undefined => (scroller.current ? placeIn(scroller.current, rows) : undefined);
  usePromptJumps({
    live,
    away,
    toLatest,
    offered: rows.length > 0,
    here: () => (sought ? { entryId: sought.entryId, offset: 0 } : here()),
    onTarget: setTarget,
  });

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
      toggleWork,
      target,
    };
  }, [live, onEditFrom, folds, diffParts, hold, remeasure, openSubagents, toggleSubagent, toggleWork, target]);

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

  const keepers = usePlaceKeeping({
    reading,
    rows,
    startIndex,
    endIndex,
    following,
    here: away ? here : undefined,
    underWay,
  });

  useEffect(() => {
    if (underWay) return;
    live.anchor = following ? undefined : rows[startIndex]?.ids[0];
    const near = rows.slice(Math.max(0, startIndex - (following ? 0 : PAGE_AHEAD_ROWS)), endIndex + PAGE_AHEAD_ROWS);
    live.makeRoomForFolded(
      near.reduce((sum, { kind, turn, ids }) => sum + (kind === 'work' && turn === 'folded' ? ids.length : 0), 0),
    );
    // While the end is followed, older entries are needed only to fill the screen.
    const nearStart = following ? scroller.current?.scrollTop === 0 : startIndex < PAGE_AHEAD_ROWS;
    if (hasNewer && following) live.showLatest();
    else if (hasOlder && nearStart) void live.page('before');
    else if (hasNewer && endIndex >= rows.length - PAGE_AHEAD_ROWS) void live.page('after');
  }, [live, underWay, following, rows, startIndex, endIndex, hasOlder, hasNewer]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs once for each prompt
  useEffect(() => {
    if (!unsentId) return;
    reading.keptOpen.clear();
    toLatest();
  }, [unsentId]);

  return (
    <ConversationContext value={scope}>
      <div className="conversation" data-inspecting={inspecting || undefined}>
        <Log ref={scroller} live={live} onKeyDown={onKeyDown} {...keepers}>
          <div
            className="conversation-rows"
            data-ends-with-summary={rows.at(-1)?.kind === 'summary' || undefined}
            style={{ height }}
          >
            {items.map(({ key, index, start }) => {
              const row = rows[index];
              const ids = !row || row.kind === 'work' || row.kind === 'summary' ? undefined : row.ids;
              return (
                <div
                  key={key}
                  className="conversation-row"
                  data-index={index}
                  data-kind={row?.kind}
                  data-ends-turn={(rows[index + 1]?.kind ?? 'prompt') === 'prompt' || undefined}
                  data-above-summary={rows[index + 1]?.kind === 'summary' || undefined}
                  data-entries={ids?.join(' ')}
                  data-pointed={(target?.pointed && ids?.includes(target.entryId)) || undefined}
                  ref={measure}
                  style={{ top: start }}
                >
                  {row && <RowView row={row} />}
                  {inspecting && ids && <InspectButton ids={ids} />}
                </div>
              );
            })}
          </div>
        </Log>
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
