import { createDiff } from '../monaco/diff-editor.ts';
import { BLANK } from '../monaco/geometry.ts';
import { type DiffPlaces, placesIn } from './monaco-places.ts';

/** A tool call's diff. It is loaded, with Monaco, when the first is shown. */

export interface DiffMount {
  path: string;
  before: string;
  after: string;
  /** The number of the first line of `after`. */
  firstLine: number;
  /** Called once the diff has been computed, and whenever the height that it needs changes. */
  onHeight(height: number): void;
}

/** Shows a diff in `element` until `signal` aborts. */
export async function mountDiff(
  element: HTMLElement,
  { path, before, after, firstLine, onHeight }: DiffMount,
  signal: AbortSignal,
): Promise<DiffPlaces | undefined> {
  const lines = after.split('\n').length;
  // Many agents send snippets, and don't say so or where they start. Only a new file's numbers are sure.
  const lineNumbers =
    before === BLANK ? (line: number): string => (line < lines ? `${line + firstLine - 1} ` : '') : 'off';
  const widget = await createDiff(element, { path, before, after, onHeight, options: { lineNumbers } }, signal);
  return widget && placesIn(widget);
}
