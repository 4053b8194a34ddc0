import type { Limit } from '@flybridge/protocol';
import { formatCost } from '../../ui/cost.ts';

const MINUTE_MS = 60_000;

/** "$12.50 of $50.00", "40 requests left" or "62% used": the most exact that the agent has reported. */
export function describeAmount({ percent, used, limit, remaining, unit = '' }: Limit): string {
  const isMoney = /^[A-Z]{3}$/.test(unit);
  const number = (amount: number): string =>
    isMoney ? formatCost({ amount, currency: unit }) : amount.toLocaleString('en');
  const withUnit = (amount: number): string => (isMoney || !unit ? number(amount) : `${number(amount)} ${unit}`);
  if (used !== undefined && limit !== undefined) return `${number(used)} of ${withUnit(limit)}`;
  if (remaining !== undefined) return `${withUnit(remaining)} left`;
  if (percent !== undefined) return `${percent}% used`;
  return used === undefined ? '' : `${withUnit(used)} used`;
}

/** "Resets in 2 h 5 min" */
export function describeReset(resetsAt: number, now: number): string {
  if (resetsAt <= now) return 'Has reset since the agent last reported it';
  const minutes = Math.ceil((resetsAt - now) / MINUTE_MS);
  const hours = Math.floor(minutes / 60);
  const parts: [number, string][] =
    hours < 24
      ? [
          [hours, 'h'],
          [minutes % 60, 'min'],
        ]
      : [
          [Math.floor(hours / 24), 'd'],
          [hours % 24, 'h'],
        ];
  return `Resets in ${parts.flatMap(([count, word]) => (count > 0 ? `${count} ${word}` : [])).join(' ')}`;
}
