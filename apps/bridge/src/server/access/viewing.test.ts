import { expect, test } from 'vitest';
import { resultForViewer } from './viewing.ts';

test('a viewer is told how long a turn took, and neither its cost nor its files', () => {
  const summary = { kind: 'turn', id: 3, at: 1, first: 1, ms: 500 };
  const changes = { files: 1, added: 1, removed: 0, listed: [{ path: 'private.txt', deleted: false }] };
  expect(resultForViewer('entry.get', { ...summary, cost: { amount: 1, currency: 'USD' }, changes })).toEqual(summary);
});
