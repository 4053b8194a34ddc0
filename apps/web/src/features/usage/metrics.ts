import { countOf } from '@flybridge/protocol';
import { formatCost } from '../../ui/cost.ts';
import { formatWorked } from '../../ui/time.ts';
import type { Totals } from './totals.ts';

/** One thing that can be drawn on an axis. Each currency is one. */
export interface Metric {
  id: string;
  name: string;
  /** Null if it is unknown. */
  amountIn(totals: Totals): number | null;
  /** How many of the turns have not reported all of it. */
  missingIn(totals: Totals): number;
  format(value: number): string;
}

export const TOKENS: Metric = {
  id: 'tokens',
  name: 'Tokens',
  amountIn: ({ tokens }) => tokens.value,
  missingIn: ({ turns, tokens }) => turns - tokens.turns,
  format: (value) =>
    value.toLocaleString('en', value < 10_000 ? {} : { notation: 'compact', maximumSignificantDigits: 3 }),
};

export const TIME: Metric = {
  id: 'time',
  name: 'Time',
  amountIn: ({ time }) => time.value,
  missingIn: ({ turns, time }) => turns - time.turns,
  format: (milliseconds) => (milliseconds === 0 ? '0 s' : formatWorked(milliseconds)),
};

/** One for each currency that was reported, or a single one that is unknown throughout. */
export function costMetrics({ costs }: Totals): Metric[] {
  return (costs.size > 0 ? [...costs.keys()] : ['']).map((currency) => ({
    id: `cost ${currency}`.trim(),
    name: costs.size > 1 ? `Cost (${currency})` : 'Cost',
    amountIn: (totals) => totals.costs.get(currency) ?? null,
    missingIn: ({ turns, turnsWithCost }) => turns - turnsWithCost,
    format: (amount) => formatCost({ amount, currency }),
  }));
}

/** A figure as it is shown. A dash stands for turns that were all charged in other currencies. */
export function figureOf(metric: Metric, totals: Totals): string {
  const [value, missing] = [metric.amountIn(totals), metric.missingIn(totals)];
  if (value === null) return missing > 0 ? 'Unknown' : '–';
  return `${missing > 0 ? '≥ ' : ''}${metric.format(value)}`;
}

/** Says why a figure is unknown, or only a lower bound. */
export function caveatOf(metric: Metric, totals: Totals): string | undefined {
  const missing = metric.missingIn(totals);
  if (missing === 0) return undefined;
  if (metric.amountIn(totals) === null && missing === totals.turns) return 'Not reported';
  return `Incomplete for ${missing} of ${countOf(totals.turns, 'turn')}`;
}
