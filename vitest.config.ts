import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages}/*/src/**/*.test.ts'],
    setupFiles: ['vitest.setup.ts'],
    // Most tests wait on other processes, so even two cores are not full with one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Many tests run real processes. These limits only keep a broken test from hanging on a busy machine.
    testTimeout: 90_000,
    hookTimeout: 30_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
