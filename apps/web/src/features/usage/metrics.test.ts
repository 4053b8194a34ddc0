import { expect, test } from 'vitest';
import { caveatOf, costMetrics, figureOf, TIME, TOKENS } from './metrics.ts';
import { totalsOf } from './totals.ts';

const measured = (value) => ({ value: value ?? null, turns: value === undefined ? 0 : 1 });
const turn = ({ tokens, cost, currency = cost === undefined ? null : 'USD' }) => ({
  turns: 1,
  currency,
  tokens: measured(tokens),
  cost: measured(cost),
  time: measured(1),
});

test.each([
  ['known', [5, 7], '12', undefined],
  ['reported as zero', [0], '0', undefined],
  ['partly known', [1_234_567, undefined], '≥ 1.23M', 'Incomplete for 1 of 2 turns'],
  ['unknown', [undefined, undefined], 'Unknown', 'Not reported'],
])('tokens that are %s', (_, counts, figure, caveat) => {
  const totals = totalsOf(counts.map((tokens) => turn({ tokens })));
  expect([figureOf(TOKENS, totals), caveatOf(TOKENS, totals)]).toEqual([figure, caveat]);
});

test('each currency is a figure of its own', () => {
  const turns = [turn({ cost: 1 }), turn({ cost: 0.5 }), turn({ cost: 30, currency: 'credits' })];
  const metrics = costMetrics(totalsOf(turns));
  const figures = (some) => metrics.map((metric) => `${metric.name} ${figureOf(metric, totalsOf(some))}`);
  expect(figures(turns)).toEqual(['Cost (credits) 30 credits', 'Cost (USD) $1.50']);
  expect(figures(turns.slice(0, 1))).toEqual(['Cost (credits) –', 'Cost (USD) $1.00']);
  expect(figures([turn({})])).toEqual(['Cost (credits) Unknown', 'Cost (USD) Unknown']);
});

test('times are rounded to what matters at their size', () => {
  expect([200, 59_400, 59_600, 3_599_000, 9_000_000].map(TIME.format)).toEqual([
    '<1 s',
    '59 s',
    '1 min',
    '1 h 0 min',
    '2 h 30 min',
  ]);
});
