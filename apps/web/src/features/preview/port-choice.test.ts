import { expect, test } from 'vitest';
import { portToShow } from './port-choice.ts';

const on = (...numbers) => ({ ports: numbers.map((port) => ({ port, isAgent: port === 9 })), worktreePort: 7 });

test('the only server shows by itself, and of several the worktree’s own', () => {
  expect([on(), on(1), on(9), on(1, 9), on(1, 2), on(1, 7)].map((all) => portToShow(all, undefined))).toEqual([
    undefined,
    1,
    undefined,
    1,
    undefined,
    7,
  ]);
});

test('what was shown stays when others come, and another takes its place unless the user has just asked for it', () => {
  expect(portToShow(on(1, 2, 7), { port: 2 })).toBe(2);
  expect(portToShow(on(1), { port: 2 })).toBe(1);
  expect(portToShow(on(1), { port: 2, isAsked: true })).toBeUndefined();
});

test('while the app restarts, a server that ran beside it does not take its place', () => {
  const wanted = { port: 2, beside: [1, 7] };
  expect([on(1), on(7), on(1, 2), on(1, 3)].map((all) => portToShow(all, wanted))).toEqual([
    undefined,
    undefined,
    2,
    3,
  ]);
});
