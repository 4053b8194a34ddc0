import type { LiveSession } from '@flybridge/client';
import { spans } from '@flybridge/protocol';
import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import type { Target } from './context.ts';
import { elementOf, matchOf } from './matches.ts';
import { indexOfEntry, type Row } from './rows.ts';

/** Rows get their real heights, and folds their content, over the first few frames. */
const STEADY_FRAMES = 6;
/** A match that has not been drawn by then is one that never will be, such as in a link's address. */
const MAX_FRAMES = 90;
/** Frames don't count while a viewer or its content loads, for up to this long. */
const LOADING_MS = 20_000;
const LINE_PX = 24;
/** A match this far from the top is clear of the find bar. */
const MARGIN_PX = 104;

interface Seek {
  live: LiveSession;
  scroller: RefObject<HTMLElement | null>;
  rows: readonly Row[];
  /** Where to go, until `onArrived` has been called. */
  target: Target | undefined;
  needle: string;
  offsetOf(index: number): number;
  hold(): void;
  onArrived(): void;
}

/** Takes the reader to an entry: loads the window around it, and scrolls until it stands still in view. */
export function useSeek(seek: Seek): void {
  const { live, target, hold } = seek;
  const latest = useRef(seek);
  latest.current = seek;
  const loaded = useSelected(live.state, ({ view }) => view && target && spans(view, target.entryId));

  useLayoutEffect(() => {
    if (!target || loaded) return;
    hold();
    live.showAround(target.entryId);
  }, [live, target, loaded, hold]);

  useEffect(() => {
    const log = latest.current.scroller.current;
    if (!log || !target || !loaded) return;
    live.anchor = target.entryId;
    const done = new AbortController();
    let [frames, steady] = [0, 0];
    const loadingUntil = performance.now() + LOADING_MS;
    const step = (): void => {
      if (done.signal.aborted) return;
      hold();
      const progress = approach(log, target, latest.current);
      steady = progress === 'there' ? steady + 1 : 0;
      if (progress !== 'loading' || performance.now() > loadingUntil) frames++;
      if (steady < STEADY_FRAMES && frames < MAX_FRAMES) requestAnimationFrame(step);
      else latest.current.onArrived();
    };
    // A reader who scrolls has taken over.
    for (const type of ['wheel', 'touchstart', 'pointerdown', 'keydown'])
      log.addEventListener(type, () => latest.current.onArrived(), { signal: done.signal, passive: true });
    step();
    return () => done.abort();
  }, [live, target, loaded, hold]);
}

/** It is `there` if the target was in its place already. */
function approach(log: HTMLElement, target: Target, { rows, needle, offsetOf }: Seek): 'there' | 'moving' | 'loading' {
  const { place } = target;
  const placed = rows.findIndex(({ key }) => key === place?.key);
  const element = placed === -1 ? elementOf(log, target) : log.querySelector(`[data-index="${placed}"]`);
  const before = log.scrollTop;
  if (!element) {
    const exact = placed === -1 ? indexOfEntry(rows, target.entryId) : placed;
    // An entry that has been removed leaves its neighbour.
    const index = exact === -1 ? rows.findLastIndex(({ ids: [first = 0] }) => first < target.entryId) : exact;
    log.scrollTop = offsetOf(Math.max(0, index));
    return exact === -1 && log.scrollTop === before ? 'there' : 'moving';
  }
  if (target.match === undefined) {
    const offset = placed === -1 ? 0 : (place?.offset ?? 0);
    log.scrollTop += element.getBoundingClientRect().top - log.getBoundingClientRect().top + offset;
    return Math.abs(log.scrollTop - before) < 1 ? 'there' : 'moving';
  }
  const { ranges, host, loading } = matchOf(element, needle, target, true);
  const [range] = ranges;
  for (let box = range?.startContainer.parentElement; range && box && box !== log; box = box.parentElement) {
    if (box.scrollHeight > box.clientHeight && getComputedStyle(box).overflowY === 'auto') reveal(box, range, 0);
  }
  reveal(log, range ?? host ?? element, MARGIN_PX);
  if (loading) return 'loading';
  return range && Math.abs(log.scrollTop - before) < 1 ? 'there' : 'moving';
}

function reveal(box: Element, wanted: Range | Element, margin: number): void {
  const frame = box.getBoundingClientRect();
  const { top } = wanted.getBoundingClientRect();
  const room = Math.min(margin, frame.height * 0.7);
  const inView = top >= frame.top + room && top <= frame.bottom - LINE_PX;
  if (!inView) box.scrollTop += top - frame.top - Math.max(room + 1, frame.height / 3);
}
