import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Each takes twenty seconds or more. One that began last would keep the run going with the other workers idle. */
const LONG_FILES =
  /\/(review|worktrees|no-byte-lost|command-match|shells|ordering|push|server|prompt-queue|life)\.test\.ts$/;

/** Vitest knows which files are long only from an earlier run, and a fresh clone has had none. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG_FILES.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    include: ['{apps,packages}/*/src/**/*.test.ts'],
    setupFiles: ['vitest.setup.ts'],
    // Tests wait out grace periods and other timers, so it takes more workers than cores to keep the cores full.
    maxWorkers: availableParallelism() + 3,
    sequence: { sequencer: LongFirst },
    // A new process for each file would load the libraries and compile the ACP schema again, which takes about a second.
    isolate: false,
    // The next file runs in the same process.
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    // Many tests run real processes. These limits only keep a broken test from hanging on a busy machine.
    testTimeout: 90_000,
    hookTimeout: 30_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
