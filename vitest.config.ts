import { availableParallelism } from 'node:os';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The longest of each project. One that began last would keep the run going with the other workers idle. */
const LONG_FILES =
  /\/(judge|settings-edits|any-order|review|(review|worktrees|no-byte-lost|command-match|shells|ordering|push|server|prompt-queue|life)\.integration)\.test\.ts$/;

/** Vitest knows which files are long only from an earlier run, and a fresh clone has had none. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG_FILES.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}

const CORES = availableParallelism();
const files = (suffix: string): string => `{apps,packages}/*/src/**/*.${suffix}.ts`;

/** In one run, projects with different numbers of workers must take turns. */
const ORDER = ['unit', 'integration', 'long'];

/** A project does not extend the root, since it would then have its own `maxWorkers`, and ignore `--maxWorkers`. */
function project(name: string, options: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration {
  return {
    test: {
      name,
      sequence: { groupOrder: ORDER.indexOf(name) },
      setupFiles: ['vitest.setup.ts'],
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
      ...options,
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      // These keep a core busy, so a further worker would only load the libraries once more.
      project('unit', { include: [files('test')], exclude: [files('{integration,long}.test')], maxWorkers: CORES }),
      project('integration', { include: [files('integration.test')] }),
      project('long', { include: [files('long.test')] }),
    ],
    // Integration tests wait out grace periods and other timers, so it takes more workers than cores to keep the cores full.
    maxWorkers: CORES + 3,
    sequence: { sequencer: LongFirst },
  },
});
