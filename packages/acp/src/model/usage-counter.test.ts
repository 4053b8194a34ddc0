import { expect, test, vi } from 'vitest';
import { UsageCounter } from './usage-counter.ts';

const usd = (amount) => ({ amount, currency: 'USD' });

function counterFrom(cost, tokenScope = 'turn') {
  const counter = new UsageCounter(() => undefined);
  counter.tokenScope = tokenScope;
  counter.open(cost);
  return counter;
}

/** The cost of each turn, given the totals that are reported in it. */
const costs = (counter, turns) =>
  turns.map((totals) => {
    counter.beginTurn();
    for (const total of totals) counter.takeCost(typeof total === 'number' ? usd(total) : total);
    return counter.ofTurn.cost?.amount;
  });

test.each([
  ['a new session', 'zero', [[0.1], [0.2, 0.3], [0.3]], [0.1, 0.2, 0]],
  ['a turn without a report', 'zero', [[1], [], [4]], [1, undefined, 3]],
  ['a restored session', usd(5), [[6]], [1]],
  ['a fork or an import, whose earlier cost is unknown', 'unknown', [[5, 6], [7]], [undefined, 1]],
  ['a total that has fallen', usd(5), [[2], [3]], [undefined, 1]],
  [
    'a change of currency',
    usd(5),
    [[{ amount: 9, currency: 'EUR' }], [{ amount: 11, currency: 'EUR' }]],
    [undefined, 2],
  ],
])('a turn costs what it has added to the running total: %s', (_, start, turns, expected) => {
  expect(costs(counterFrom(start), turns)).toEqual(expected);
});

test('what is reported before the first turn of a process is history', () => {
  const counter = counterFrom(usd(1));
  counter.takeCost(usd(8));
  counter.takeTokensOfCall(500);
  expect(costs(counter, [[9]])).toEqual([1]);
  expect(counter.ofTurn.tokens).toBeUndefined();
});

test('a late report counts for the turn that has ended, until the next turn or process begins', () => {
  const counter = counterFrom('zero');
  const listener = vi.fn(() => counter.ofTurn.cost);
  costs(counter, [[1]]);
  counter.onLateReport(listener);
  counter.takeCost(usd(3));
  expect(costs(counter, [[4]])).toEqual([1]);
  counter.onLateReport(listener);
  counter.open(usd(4));
  counter.takeCost(usd(5));
  expect(listener.mock.results.map(({ value }) => value)).toEqual([usd(3)]);
});

test('tokens that are a running total are counted once, and begin again with each process', () => {
  const counter = counterFrom('zero', 'process');
  const turn = (reported) => {
    counter.beginTurn();
    counter.takeTokensOfTurn(reported);
    return counter.ofTurn.tokens;
  };
  expect([turn(220), turn(330)]).toEqual([220, 110]);
  counter.open('unknown');
  expect(turn(400)).toBe(400);
});

test('tokens that are reported for each call and again for the turn are counted once', () => {
  const counter = counterFrom('zero');
  counter.beginTurn();
  for (const tokens of [100, 50]) counter.takeTokensOfCall(tokens);
  expect(counter.ofTurn.tokens).toBe(150);
  counter.takeTokensOfTurn(150);
  expect(counter.ofTurn).toEqual({ tokens: 150 });
});

test('the tokens of only the last call are a lower bound', () => {
  const counter = counterFrom('zero', 'last-call');
  counter.beginTurn();
  counter.takeTokensOfTurn(110);
  expect(counter.ofTurn).toEqual({ tokens: 110, hasMoreTokens: true });
});
