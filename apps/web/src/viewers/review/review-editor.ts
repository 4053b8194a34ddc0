import type { editor } from 'monaco-editor/editor';
import { codeLineHeight } from '../../ui/theme.ts';
import { createDiff } from '../monaco/diff-editor.ts';
import { BLANK, PADDING } from '../monaco/geometry.ts';

/**
 * A diff that takes its whole height in a list, which the browser scrolls. The editor covers only a window of that
 * height, which moves with the reader, so a file of any length draws the same number of lines.
 */

const MIN_WINDOW_PX = 2_400;
/** Where a tap means the line, and not the code. */
const GUTTER_PX = 64;

export type DiffLayout = 'unified' | 'split';

/** Lines from 1, the last included. */
export interface LineRange {
  side: 'before' | 'after';
  lines: [number, number];
}

/** Room between lines, for something that the page draws over it. Those after one line stand in the given order. */
export interface Gap {
  key: string;
  afterLine: number;
  height: number;
}

export interface Geometry {
  height: number;
  /** The part of that height that is drawn. */
  window: [top: number, bottom: number];
  /** Where each gap begins. */
  tops: ReadonlyMap<string, number>;
}

export interface ReviewEditorSpec {
  path: string;
  before: string;
  after: string;
  layout: DiffLayout;
  /** First called when the diff has been computed. */
  onGeometry(geometry: Geometry): void;
  /** The user has pointed at lines in the margin, or selected some and pressed C. */
  onPickLines?(range: LineRange): void;
}

export interface ReviewEditor {
  setGaps(gaps: readonly Gap[]): void;
  setMarkedLines(ranges: readonly LineRange[]): void;
}

export async function mountReviewEditor(
  frame: HTMLElement,
  spec: ReviewEditorSpec,
  signal: AbortSignal,
): Promise<ReviewEditor | undefined> {
  const { path, before, after, layout, onGeometry, onPickLines } = spec;
  const host = frame.appendChild(Object.assign(document.createElement('div'), { className: 'review-editor' }));
  signal.addEventListener('abort', () => host.remove());
  const padded = before === BLANK || after === BLANK;
  host.toggleAttribute('data-one-sided', padded);
  const scroller = frame.closest<HTMLElement>('[data-scroller]') ?? document.documentElement;
  const windowPx = Math.max(MIN_WINDOW_PX, 2 * innerHeight);
  host.style.height = `${Math.min(windowPx, innerHeight)}px`;

  let height: number | undefined;
  let zones: { gap: Gap; id: string }[] = [];
  const lastLine = (before === BLANK ? after : before).split('\n').length;
  const widget = await createDiff(
    host,
    {
      path,
      before,
      after,
      options: {
        // A file that has one side only would leave half of the width empty.
        renderSideBySide: layout === 'split' && !padded,
        useInlineViewWhenSpaceIsLimited: false,
        lineNumbers: padded ? (line) => (line < lastLine && after !== BLANK ? String(line) : '') : 'on',
        unusualLineTerminators: 'off',
        scrollbar: {
          vertical: 'hidden',
          horizontal: 'hidden',
          verticalScrollbarSize: 0,
          handleMouseWheel: false,
          useShadows: false,
        },
      },
      onHeight(measured) {
        // Without the blank line that pads a file which has one side only.
        height = measured - (padded ? codeLineHeight() : 0);
        host.style.height = `${Math.min(measured, windowPx)}px`;
        widget?.layout();
        follow();
        report();
        host.dataset.shown = '';
      },
    },
    signal,
  );
  if (!widget) return undefined;
  const sides = { before: widget.getOriginalEditor(), after: widget.getModifiedEditor() };
  const main = sides.after;

  function report(): void {
    if (height === undefined || signal.aborted) return;
    const top = main.getScrollTop();
    host.style.top = `${top}px`;
    const tops = new Map<string, number>();
    const taken = new Map<number, number>();
    for (const { gap } of zones) {
      const start = gap.afterLine === 0 ? PADDING : main.getBottomForLineNumber(gap.afterLine);
      tops.set(gap.key, start + (taken.get(start) ?? 0));
      taken.set(start, (taken.get(start) ?? 0) + gap.height);
    }
    onGeometry({ height, window: [top, top + windowPx], tops });
  }

  function follow(): void {
    const spare = (windowPx - scroller.clientHeight) / 2;
    const wanted = scroller.getBoundingClientRect().top - frame.getBoundingClientRect().top - spare;
    const top = Math.round(Math.max(0, Math.min(wanted, (height ?? 0) - windowPx)));
    const atAnEnd = top !== Math.round(wanted);
    if (atAnEnd || Math.abs(top - main.getScrollTop()) > spare / 2) main.setScrollTop(top);
  }
  scroller.addEventListener('scroll', follow, { signal, passive: true });
  main.onDidScrollChange(({ scrollTopChanged }) => scrollTopChanged && report());
  main.onDidChangeHiddenAreas(report);

  for (const [side, pane] of Object.entries(sides) as [LineRange['side'], editor.ICodeEditor][]) {
    pane.onDidChangeCursorPosition(({ source, position }) => {
      if (source !== 'keyboard') return;
      const top = frame.getBoundingClientRect().top + pane.getTopForPosition(position.lineNumber, position.column);
      const view = scroller.getBoundingClientRect();
      scroller.scrollTop +=
        Math.min(0, top - view.top - 3 * codeLineHeight()) + Math.max(0, top + 2 * codeLineHeight() - view.bottom);
    });
    if (onPickLines) listenForPicks(pane, (lines) => onPickLines({ side, lines }));
  }
  // The editor takes no touches, since it would trap a swipe.
  frame.addEventListener(
    'click',
    ({ target, clientX, clientY }) => {
      const { left, top } = frame.getBoundingClientRect();
      if (target !== frame || clientX - left > GUTTER_PX || !('shown' in host.dataset)) return;
      const line = lineAt(main, clientY - top);
      onPickLines?.({ side: 'after', lines: [line, line] });
    },
    { signal },
  );

  const marks = { before: sides.before.createDecorationsCollection(), after: main.createDecorationsCollection() };
  return {
    setGaps(gaps) {
      if (signal.aborted) return;
      const lineCount = main.getModel()?.getLineCount() ?? 0;
      main.changeViewZones((accessor) => {
        for (const { id } of zones) accessor.removeZone(id);
        // Removed lines are a zone too, with a high ordinal, and so come after these.
        zones = gaps.map((given, index) => {
          const gap = { ...given, afterLine: Math.min(given.afterLine, lineCount) };
          const zone = {
            afterLineNumber: gap.afterLine,
            heightInPx: gap.height,
            ordinal: index - gaps.length,
            showInHiddenAreas: true,
          };
          return { gap, id: accessor.addZone({ ...zone, domNode: document.createElement('div') }) };
        });
      });
      report();
    },
    setMarkedLines(ranges) {
      if (signal.aborted) return;
      for (const side of ['before', 'after'] as const)
        marks[side].set(
          ranges
            .filter((range) => range.side === side)
            .map(({ lines: [startLineNumber, endLineNumber] }) => ({
              range: { startLineNumber, endLineNumber, startColumn: 1, endColumn: 1 },
              options: { isWholeLine: true, marginClassName: 'marked-line' },
            })),
        );
    },
  };
}

function listenForPicks(pane: editor.ICodeEditor, onPick: (lines: [number, number]) => void): void {
  const pick = (): void => {
    const selection = pane.getSelection();
    if (!selection) return;
    const { startLineNumber: first, endLineNumber: last, endColumn } = selection;
    pane.setPosition({ lineNumber: first, column: 1 });
    onPick([first, endColumn === 1 && last > first ? last - 1 : last]);
  };
  let inMargin = false;
  pane.onMouseDown(({ target, event }) => {
    inMargin = event.leftButton && target.element?.classList.contains('line-numbers') === true;
  });
  pane.onMouseUp(() => {
    if (inMargin) pick();
    inMargin = false;
  });
  pane.onKeyDown((event) => {
    if (event.browserEvent.key !== 'c' || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    pick();
  });
}

function lineAt(pane: editor.ICodeEditor, top: number): number {
  let [low, high] = [1, pane.getModel()?.getLineCount() ?? 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pane.getBottomForLineNumber(middle) > top) high = middle;
    else low = middle + 1;
  }
  return low;
}
