import { createDiff, updateDiffOptions } from '../monaco/diff-editor.ts';
import { BLANK, numberWidth } from '../monaco/geometry.ts';
import { type DiffPlaces, placesIn } from './monaco-places.ts';

/** A tool call's diff. It is loaded, with Monaco, when the first is shown. */

export interface DiffMount {
  path: string;
  before: string;
  after: string;
  /** Called once the diff has been computed, and whenever the height that it needs changes. */
  onHeight(height: number): void;
}

export interface MountedDiff extends DiffPlaces {
  /** Numbers the lines of `after` from this one on, or takes the numbers away. */
  number(firstLine: number | undefined): void;
}

/** Shows a diff in `element` until `signal` aborts. */
export async function mountDiff(
  element: HTMLElement,
  { path, before, after, onHeight }: DiffMount,
  signal: AbortSignal,
): Promise<MountedDiff | undefined> {
  const widget = await createDiff(element, { path, before, after, onHeight, options: { lineNumbers: 'off' } }, signal);
  if (!widget) return undefined;
  const lines = after.split('\n');
  const count = lines.at(-1) === BLANK ? lines.length - 1 : lines.length;
  return {
    ...placesIn(widget),
    number: (firstLine) =>
      updateDiffOptions(
        widget,
        path,
        firstLine === undefined
          ? { lineNumbers: 'off' }
          : {
              lineNumbers: (line) => (line <= count ? `${line + firstLine - 1} ` : ''),
              lineNumbersMinChars: numberWidth(after, firstLine, 1),
            },
      ),
  };
}
