import type { LogPage, LogRow } from '@flybridge/protocol';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
  type RefObject,
  useEffect,
  useId,
  useImperativeHandle,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { DiagramRow, Lifelines } from './DiagramRow.tsx';
import { ListRow } from './ListRow.tsx';
import type { LogWindow } from './use-log-page.ts';
import { useLogScroll } from './use-log-scroll.ts';
import { clockTime, isBoundary, spokenRow, titleOf } from './wording.ts';

/** A row for a finger has two lines. See inspector.css. */
const forFingers = matchMedia('(max-width: 760px), (pointer: coarse)');
const ROW_PX = { list: 28, diagram: 36, finger: 48 };

export interface LogListHandle {
  /** Scrolls to a line, if it is among those that match. */
  seek(seq: number): void;
  focus(): void;
}

interface LogListProps {
  ref: RefObject<LogListHandle | null>;
  log: LogWindow;
  page: LogPage;
  diagram: boolean;
  selected: number | undefined;
  onSelect(seq: number | undefined): void;
}

function onPointerChange(listener: () => void): () => void {
  forFingers.addEventListener('change', listener);
  return () => forFingers.removeEventListener('change', listener);
}

/** The rows, as a list or as a sequence diagram. The selection follows the arrow keys. */
export function LogList({ ref, log, page, diagram, selected, onSelect }: LogListProps): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const finger = useSyncExternalStore(onPointerChange, () => forFingers.matches);
  const rowHeight = ROW_PX[finger ? 'finger' : diagram ? 'diagram' : 'list'];
  // A line to scroll to, or a position to select, once its page has come.
  const [sought, setSought] = useState<number>();
  const [wanted, setWanted] = useState<number>();
  const scroll = useLogScroll(scroller, log, page, rowHeight, sought !== undefined);
  const indexOf = (seq: number | undefined): number | undefined => {
    const at = page.rows.findIndex((row) => row.seq === seq);
    return at === -1 ? undefined : page.offset + at;
  };
  const cursor = indexOf(selected);
  const partner = cursor === undefined ? undefined : scroll.rowAt(cursor)?.partner;

  useImperativeHandle(ref, () => ({
    seek(seq) {
      log.setPlace({ seq, skip: 0 });
      setSought(seq);
    },
    focus: () => scroller.current?.focus(),
  }));
  useEffect(() => {
    if (sought === undefined || !log.current) return;
    const index = indexOf(sought);
    if (index !== undefined) scroll.reveal(index);
    setSought(undefined);
  });
  useEffect(() => {
    const row = wanted === undefined ? undefined : scroll.rowAt(wanted);
    if (!row) return;
    setWanted(undefined);
    onSelect(row.seq);
  });
  // The first selection takes room from the list, and must not be hidden by that.
  const hasSelection = selected !== undefined;
  useEffect(() => {
    if (hasSelection) scroller.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [hasSelection]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = wanted ?? cursor;
    const inView = Math.floor((scroller.current?.scrollTop ?? 0) / rowHeight);
    const by = (step: number): number =>
      from === undefined ? inView + (step < 0 ? scroll.screenful : 0) : from + step;
    const to = {
      ArrowUp: by(-1),
      ArrowDown: by(1),
      PageUp: by(-scroll.screenful),
      PageDown: by(scroll.screenful),
      Home: 0,
      End: page.matching - 1,
    }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(to, page.matching - 1));
    scroll.hold();
    scroll.reveal(index);
    const row = scroll.rowAt(index);
    setWanted(row ? undefined : index);
    if (row) onSelect(row.seq);
  };
  const pick = (seq: number): void => {
    scroll.hold();
    setWanted(undefined);
    onSelect(seq);
  };

  const parties = scroll.items.map(({ index }) => scroll.rowAt(index)).find(Boolean)?.parties ?? page.parties;
  return (
    <div
      className="log"
      data-view={diagram ? 'diagram' : 'list'}
      style={{ '--row': `${rowHeight}px` } as CSSProperties}
    >
      {diagram && <Lifelines parties={parties} />}
      <div
        ref={scroller}
        role="listbox"
        aria-label="Traffic"
        aria-activedescendant={scroll.items.some(({ index }) => index === cursor) ? `${id}-${selected}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={scroll.onScroll}
      >
        <div style={{ height: scroll.height }}>
          {scroll.items.map(({ index }) => {
            const row = scroll.rowAt(index);
            return (
              row && (
                // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list has the focus and the keys
                <div
                  key={row.seq}
                  id={`${id}-${row.seq}`}
                  className="log-row"
                  role="option"
                  aria-label={spokenRow(row)}
                  aria-selected={row.seq === selected}
                  aria-posinset={index + 1}
                  aria-setsize={page.matching}
                  data-kind={row.kind}
                  data-partner={row.seq === partner || undefined}
                  data-delivery={row.delivery}
                  style={{ top: index * rowHeight }}
                  onClick={() => pick(row.seq)}
                >
                  <RowContent row={row} diagram={diagram} />
                </div>
              )
            );
          })}
        </div>
      </div>
    </div>
  );
}

function RowContent({ row, diagram }: { row: LogRow; diagram: boolean }): ReactElement {
  if (isBoundary(row))
    return (
      <span className="log-boundary">
        <span className="clip">
          {titleOf(row)} · {clockTime(row.at)}
        </span>
      </span>
    );
  return diagram ? <DiagramRow row={row} /> : <ListRow row={row} />;
}
