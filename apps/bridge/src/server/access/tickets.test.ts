import { expect, onTestFinished, test, vi } from 'vitest';
import { Access } from './access.ts';

test('a ticket is refused from the moment that it expires', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const access = new Access(undefined, undefined, { secret: 's', allow: [] });
  const [early, late] = [1, 2].map(() => access.issueTicket({ via: 'pairing', identity: null }, 1_000));
  vi.advanceTimersByTime(999);
  expect(access.redeem(early)).toMatchObject({ via: 'pairing' });
  vi.advanceTimersByTime(1);
  expect(access.redeem(late)).toBeUndefined();
});
