import { expect, test } from 'vitest';
import { maskMessage } from './capture.ts';
import { Masker } from './masker.ts';

const logged = (message) => maskMessage(JSON.stringify(message), new Masker([]), false);
const account = { label: 'Max', name: 'Ada', email: 'ada@example.com', _meta: { organization: 'Ada Ltd' } };

test.each([
  { result: { state: 'authenticated', accounts: [account, { label: 'ada@example.com' }] } },
  { method: 'proxy/successor', params: { params: { state: 'authenticated', accounts: [account] } } },
  { params: { authStatus: { label: 'Max', detail: 'Ada', account } } },
  { params: { pools: [{ poolId: 'plan', meters: [{ meterId: 'week', usedPercent: 77 }] }] } },
  { params: { update: { _meta: { '_claude/rateLimit': { status: 'allowed', utilization: 77 } } } } },
  { error: { data: { rateLimit: { status: 'rejected', utilization: 77 } } } },
])('a log has neither the person nor the limits of %j', (message) => {
  expect(logged(message)).not.toMatch(/ada|77/i);
});

test("the kind of account is kept, and so is a tool's data with the same keys", () => {
  expect(logged({ result: { state: 'authenticated', accounts: [account] } })).toContain('"label":"Max"');
  const other = { rawOutput: { accounts: [account], pools: [{ size: 3 }], rateLimit: 10 } };
  expect(logged(other)).toBe(JSON.stringify(other));
});
