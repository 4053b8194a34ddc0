import type { Usage } from '@flybridge/protocol';

export function formatCost({ amount, currency }: NonNullable<Usage['cost']>): string {
  try {
    return amount.toLocaleString('en', {
      style: 'currency',
      currency,
      maximumFractionDigits: amount > 0 && amount < 0.01 ? 4 : 2,
    });
  } catch {
    // Not an ISO currency, as with an agent that counts in credits.
    return `${amount.toLocaleString('en')} ${currency}`;
  }
}
