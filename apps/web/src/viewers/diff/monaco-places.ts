import { findIn, fold } from '@flybridge/protocol';
import type { editor, IRange } from 'monaco-editor/editor';
import { isRendered } from '../../ui/newer-apis.ts';
import { codeLineHeight } from '../../ui/theme.ts';
import { rangeAt } from '../findable.ts';
import type { LinePlace } from './changed-text.ts';

/** It has no style. It makes Monaco draw a stretch in elements of its own, however the line wraps. */
const SOUGHT = 'diff-sought';

export interface DiffPlaces {
  reveal(place: LinePlace): void;
  ranges(place: LinePlace): Range[];
}

/** Finds a place of either side in what a one-column diff editor draws. */
export function placesIn(widget: editor.IDiffEditor): DiffPlaces {
  const [original, modified] = [widget.getOriginalEditor(), widget.getModifiedEditor()];
  const decorations = modified.createDecorationsCollection();
  const drawn = (selector: string): Element[] => [...(modified.getDomNode()?.querySelectorAll(selector) ?? [])];
  let decorated = '';

  function added(place: LinePlace): Range[] {
    if (decorated !== JSON.stringify(place)) {
      decorated = JSON.stringify(place);
      decorations.set([{ range: modelRange(place), options: { inlineClassName: SOUGHT } }]);
      modified.render();
    }
    return drawn(`.${SOUGHT}`).flatMap((span) => rangeAt(span, [0, Number.POSITIVE_INFINITY]));
  }

  /** Removed lines take no decorations. Each run of them is drawn whole, though with spaces for its tabs. */
  function removed(place: LinePlace): Range[] {
    const runs = widget.getLineChanges()?.filter((change) => change.originalEndLineNumber > 0) ?? [];
    const index = runs.findIndex((run) => run.originalEndLineNumber >= place.line);
    const [run, zone, model] = [runs[index], drawn('.view-lines.line-delete')[index], original.getModel()];
    if (!run || !model || !zone || !isRendered(zone)) return [];
    const range = modelRange(place);
    const needle = fold(model.getValueInRange(range));
    const upTo = model.getValueInRange({ ...range, startLineNumber: run.originalStartLineNumber, startColumn: 1 });
    const stretch = findIn(zone.textContent, needle, findIn(upTo, needle).length).at(-1);
    return stretch ? rangeAt(zone, stretch) : [];
  }

  const ranges = (place: LinePlace): Range[] => (place.side === 'after' ? added(place) : removed(place));
  return {
    ranges,
    reveal(place) {
      const frame = widget.getContainerDomNode().getBoundingClientRect();
      const shown = ranges(place)[0]?.getBoundingClientRect();
      // The original is not shown, but its lines are kept level with those that are.
      const side = place.side === 'after' ? modified : original;
      const top = shown
        ? shown.top - frame.top
        : side.getTopForPosition(place.line, place.stretch[0] + 1) - modified.getScrollTop();
      if (top < 0 || top > frame.height - codeLineHeight())
        modified.setScrollTop(modified.getScrollTop() + top - frame.height / 2);
    },
  };
}

function modelRange({ line, stretch: [from, to] }: LinePlace): IRange {
  return { startLineNumber: line, startColumn: from + 1, endLineNumber: line, endColumn: to + 1 };
}
