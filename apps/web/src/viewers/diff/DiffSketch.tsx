import { INVISIBLE } from '@flybridge/protocol';
import { type CSSProperties, type ReactElement, useEffect, useMemo } from 'react';
import { codeFontSize, codeLineHeight } from '../../ui/theme.ts';
import { FOLD_HEIGHT, PADDING } from '../monaco/geometry.ts';
import { type SketchRow, sketchRows } from './sketch.ts';

/** A diff as plain rows, in the editor's measures. It stands in while the editor is downloaded, which on a slow link takes seconds. */

let hasEditor = false;

interface Sketch {
  rows: SketchRow[];
  /** It has every change. */
  isWhole: boolean;
  /** If no line wraps. */
  height: number;
  hunkGap: number;
}

/** `hunkGap` is the room above each hunk, in pixels. Once any editor has been shown, the next is too quick to need a sketch. */
export function useSketch(
  texts: { before: string; after: string } | undefined,
  isShown: boolean,
  hunkGap = 0,
): Sketch | undefined {
  const { before, after } = texts ?? {};
  useEffect(() => {
    hasEditor ||= isShown;
  }, [isShown]);
  return useMemo(() => {
    const found = !hasEditor && before !== undefined && after !== undefined && sketchRows(before, after);
    if (!found) return undefined;
    const heightOf = ({ kind }: SketchRow): number =>
      kind === 'hunk' ? hunkGap : kind === 'fold' ? FOLD_HEIGHT : codeLineHeight();
    return { ...found, hunkGap, height: found.rows.reduce((sum, row) => sum + heightOf(row), 2 * PADDING) };
  }, [before, after, hunkGap]);
}

interface SketchProps {
  sketch: Sketch;
  /** The number of the new text's first line. Without it, no line is numbered. */
  firstLine: number | undefined;
  /** The width of the editor's line numbers. */
  digits: number;
}

export function DiffSketch({ sketch: { rows, isWhole, hunkGap }, firstLine, digits }: SketchProps): ReactElement {
  const style = {
    font: `${codeFontSize()}px / ${codeLineHeight()}px var(--font-code)`,
    '--numbers': `${digits}ch`,
  } as CSSProperties;
  return (
    <section className="diff-sketch" style={style} aria-label="Diff" dir="ltr" tabIndex={0}>
      {rows.map((row, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the rows are replaced as a whole
        <div key={index} data-kind={row.kind} style={row.kind === 'hunk' ? { height: hunkGap } : undefined}>
          {row.kind === 'fold' && `${row.lines} hidden lines`}
          {'text' in row && (
            <>
              <span>
                {firstLine !== undefined && row.kind !== 'removed' && row.line > 0 && row.line + firstLine - 1}
              </span>
              <span>{row.kind === 'added' ? '+' : row.kind === 'removed' && '−'}</span>
              <span>
                {row.text.replace(
                  INVISIBLE,
                  (character) => `[U+${character.codePointAt(0)?.toString(16).toUpperCase()}]`,
                )}
              </span>
            </>
          )}
        </div>
      ))}
      {!isWhole && <div data-kind="fold">Loading the rest…</div>}
    </section>
  );
}
