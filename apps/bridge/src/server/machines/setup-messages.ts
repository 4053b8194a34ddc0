import type { Release } from '@flybridge/protocol';

/** What a bridge and its set-up program on a machine say to each other, as lines of JSON. Both are of one build. */

/** Begins each of the program's lines, since a login may print what it likes. */
export const SETUP_MARK = 'flybridge-setup ';

export interface SetupRequest {
  /** `attach` ends with the link on the same streams. `start` also starts a core if none runs. */
  task: 'attach' | 'start' | 'upgrade';
  release: Release;
  dataDir: string | undefined;
}

/** It is followed by `bytes` bytes: the files, one after another, compressed with gzip. */
export interface PackageHeader {
  files: [path: string, size: number, mode: number][];
  bytes: number;
}

export type SetupReport =
  /** Node runs, and waits for the program. */
  | { type: 'ready' }
  | { type: 'no-node'; found: string }
  | { type: 'needs-package'; system: string }
  | { type: 'step'; step: string; fraction?: number }
  | { type: 'not-running' }
  | { type: 'failed'; problem: string }
  | { type: 'done' };
