import type { UsageGroup } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { figureOf, type Metric } from './metrics.ts';
import { splitBy, totalsOf } from './totals.ts';

/** More colours than this can't be told apart. */
const MAX_SERIES = 5;
/** How many periods the axis names, at most. */
const AXIS_LABELS = 5;

export interface Series {
  key: string;
  name: string;
  groups: UsageGroup[];
}

interface UsageChartProps {
  metric: Metric;
  /** The name of each period. */
  periods: string[];
  /** The largest first. They are stacked in each period's bar. */
  series: Series[];
  hasLegend: boolean;
}

/** The table beside it has the same figures as text. */
export function UsageChart({ metric, periods, series, hasLegend }: UsageChartProps): ReactElement {
  const known = series.filter(({ groups }) => metric.amountIn(totalsOf(groups)) !== null);
  const rest = known.slice(MAX_SERIES).flatMap(({ groups }) => groups);
  const drawn = [
    ...known.slice(0, MAX_SERIES),
    ...(rest.length > 0 ? [{ key: 'rest', name: 'Others', groups: rest }] : []),
  ];
  const stacks = drawn.map(({ groups }) => splitBy(groups, 'period'));
  const all = splitBy(
    series.flatMap(({ groups }) => groups),
    'period',
  );
  const bars = periods.map((name, period) => {
    const totals = totalsOf(all.get(period) ?? []);
    const parts = stacks.map((stack) => totalsOf(stack.get(period) ?? []));
    const details = parts.flatMap((part, at) =>
      hasLegend && part.turns > 0 ? `${drawn[at]?.name}: ${figureOf(metric, part)}` : [],
    );
    return {
      name,
      value: metric.amountIn(totals) ?? 0,
      isIncomplete: metric.missingIn(totals) > 0,
      values: parts.map((part) => metric.amountIn(part) ?? 0),
      title: [`${name}: ${totals.turns > 0 ? figureOf(metric, totals) : 'no turns'}`, ...details].join('\n'),
    };
  });
  const top = Math.max(...bars.map(({ value }) => value));
  const labelEvery = Math.ceil(periods.length / AXIS_LABELS);
  return (
    <figure className="usage-chart">
      <div className="usage-plot" role="img" aria-label={`${metric.name} from ${periods[0]} to ${periods.at(-1)}`}>
        {top > 0 && <span className="usage-top">{metric.format(top)}</span>}
        {bars.map(({ name, title, values, isIncomplete }, period) => (
          <div key={name} className="usage-column" title={title}>
            {values.map(
              (value, at) =>
                value > 0 && <i key={drawn[at]?.key} data-series={at} style={{ height: `${(100 * value) / top}%` }} />,
            )}
            {isIncomplete && <i data-series="unknown" />}
            {(periods.length - 1 - period) % labelEvery === 0 && <span>{name}</span>}
          </div>
        ))}
      </div>
      <figcaption>
        {hasLegend &&
          drawn.map(({ key, name }, at) => (
            <span key={key}>
              <i data-series={at} />
              <span className="clip">{name}</span>
            </span>
          ))}
        {bars.some(({ isIncomplete }) => isIncomplete) && (
          <span>
            <i data-series="unknown" />
            Plus an unknown amount
          </span>
        )}
      </figcaption>
    </figure>
  );
}
