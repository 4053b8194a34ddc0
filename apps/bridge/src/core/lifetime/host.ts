import type { BridgeMode, Params, Release, RestartOutcome } from '@flybridge/protocol';

export type Installation = NonNullable<Params<'bridge.restart'>['from']>;

/** What the process that runs a core does for it. */
export interface Host {
  mode: BridgeMode;
  /** How the restart that led to this process went. */
  lastRestart: RestartOutcome | null;
  /** What is now at the place that the bridge was started from. */
  installed(): Release | undefined;
  /** Copies and checks an installation. Resolves with a function that ends this process, for that one to take over. */
  prepare(from: Installation | undefined): Promise<(restartId: string, mode: BridgeMode) => void>;
  stop(): void;
}
