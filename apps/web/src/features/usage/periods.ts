/** The stretches of time that usage is shown for, by the calendar of this browser's time zone. */

export const RANGES = {
  '7d': { name: '7 days', unit: 'day', count: 7 },
  '30d': { name: '30 days', unit: 'day', count: 30 },
  '90d': { name: '90 days', unit: 'day', count: 90 },
  '12m': { name: '12 months', unit: 'month', count: 12 },
} as const;

export type Range = (typeof RANGES)[keyof typeof RANGES];

/** The start of each period up to the present one, and then that one's end. A day has 23 or 25 hours when the clocks change. */
export function boundariesOf({ unit, count }: Range, now: number): number[] {
  const today = new Date(now);
  const [year, month, day] = [today.getFullYear(), today.getMonth(), today.getDate()];
  return Array.from({ length: count + 1 }, (_, index) => {
    const offset = index + 1 - count;
    return (unit === 'day' ? new Date(year, month, day + offset) : new Date(year, month + offset, 1)).getTime();
  });
}

export function periodName({ unit }: Range, start: number): string {
  const parts = unit === 'day' ? ({ day: 'numeric' } as const) : ({ year: 'numeric' } as const);
  return new Date(start).toLocaleDateString('en', { month: 'short', ...parts });
}
