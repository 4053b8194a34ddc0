import type { Measured, UsageGroup } from '@flybridge/protocol';

export interface Totals {
  turns: number;
  tokens: Measured;
  time: Measured;
  /** By currency. Amounts in different currencies are never added. */
  costs: Map<string, number>;
  turnsWithCost: number;
}

export type Dimension = 'period' | 'project' | 'agent' | 'model' | 'machine';

function sum(parts: Measured[]): Measured {
  const values = parts.flatMap(({ value }) => value ?? []);
  return {
    value: values.length > 0 ? values.reduce((all, value) => all + value) : null,
    turns: parts.reduce((all, { turns }) => all + turns, 0),
  };
}

export function totalsOf(groups: UsageGroup[]): Totals {
  const costs = new Map<string, number>();
  for (const { currency, cost } of groups)
    if (currency !== null && cost.value !== null) costs.set(currency, (costs.get(currency) ?? 0) + cost.value);
  return {
    turns: groups.reduce((all, { turns }) => all + turns, 0),
    tokens: sum(groups.map(({ tokens }) => tokens)),
    time: sum(groups.map(({ time }) => time)),
    costs: new Map([...costs].sort(([a], [b]) => a.localeCompare(b))),
    turnsWithCost: sum(groups.map(({ cost }) => cost)).turns,
  };
}

export function splitBy<D extends Dimension>(groups: UsageGroup[], dimension: D): Map<UsageGroup[D], UsageGroup[]> {
  const parts = new Map<UsageGroup[D], UsageGroup[]>();
  for (const group of groups) {
    const part = parts.get(group[dimension]) ?? [];
    part.push(group);
    parts.set(group[dimension], part);
  }
  return parts;
}
