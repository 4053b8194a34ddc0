/** The benchmark's table, as Markdown. */

export const RUNS = Number(process.env.FLYBRIDGE_RUNS ?? 5);

/** A time beyond this is not waited for, and counts as infinite. */
export const TIMEOUT_S = 60;

export const TABLE_HEAD = '| Work | Flybridge | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |';

export interface Row {
  work: string;
  /** `task` is the longest task in ms, or 0 if none took over 50. */
  unit: 's' | 'ms' | 'task' | '%' | 'MB' | 'kB' | 'trips' | '';
  ours: number[];
  /** Its name, unless it is the floor. */
  baseline?: { name?: string; values: number[] };
  target?: { ratio: number } | { under: number };
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}

function cell(values: number[], unit: Row['unit']): string {
  const text = (value: number): string =>
    value === Number.POSITIVE_INFINITY
      ? `over ${TIMEOUT_S}`
      : unit === 'task' && value === 0
        ? '≤50'
        : unit === 's'
          ? value.toFixed(2)
          : unit === 'trips'
            ? value.toFixed(1)
            : Math.round(value).toLocaleString('en');
  const [least, most] = [text(Math.min(...values)), text(Math.max(...values))];
  return `${withUnit(text(percentile(values, 0.5)), unit)}${least === most ? '' : ` (${least}–${most})`}`;
}

function withUnit(text: string, unit: Row['unit']): string {
  return unit === '%' || unit === ''
    ? text + unit
    : `${text} ${unit === 'task' ? 'ms' : unit === 'trips' ? 'round trips' : unit}`;
}

export function report({ work, unit, ours, baseline, target }: Row): void {
  const median = percentile(ours, 0.5);
  const ratio = baseline && median / percentile(baseline.values, 0.5);
  const [goal, met] = !target
    ? ['', true]
    : 'ratio' in target
      ? [`${target.ratio}×`, (ratio ?? Number.NaN) <= target.ratio]
      : [withUnit(target.under.toLocaleString('en'), unit), median <= target.under];
  const cells = [
    work,
    cell(ours, unit),
    baseline ? [baseline.name, cell(baseline.values, unit)].filter(Boolean).join(': ') : '',
    ratio && ratio > 0 && Number.isFinite(ratio) ? `${ratio.toFixed(ratio < 0.5 ? 2 : 1)}×` : '',
    met ? goal : `${goal}, **missed**`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

type Figures = Record<string, number>;

export type Series<F extends Figures> = Record<keyof F, number[]>;

/** Measures each subject in turn, `RUNS` times over, so that all meet the same moods of the machine. */
export async function alternate<const Subjects extends readonly unknown[], F extends Figures>(
  subjects: Subjects,
  measure: (subject: Subjects[number], run: number) => Promise<F>,
): Promise<{ [Index in keyof Subjects]: Series<F> }> {
  const all = subjects.map((): Record<string, number[]> => ({}));
  for (let run = 0; run < RUNS; run++) {
    for (const [index, series] of all.entries())
      for (const [name, value] of Object.entries(await measure(subjects[index], run)))
        series[name] = [...(series[name] ?? []), value];
  }
  return all as never;
}

/** Reports one figure of two series, the second being the floor's. */
export function beside<F extends Figures>(
  [ours, floor]: readonly [Series<F>, Series<F>],
  figure: keyof F,
  row: Pick<Row, 'work' | 'unit' | 'target'> & { name?: string },
): void {
  report({ ...row, ours: ours[figure], baseline: { name: row.name, values: floor[figure] } });
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
