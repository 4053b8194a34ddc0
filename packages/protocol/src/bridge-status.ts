/** How a bridge runs, and where a restart of it stands. */

/** `plain` was started as `flybridge`, and can't restart itself. `temporary` ends when no command needs it. */
export type BridgeMode = 'plain' | 'background' | 'temporary';

export interface Release {
  version: string;
  /** Tells two builds of one version apart. */
  build: string;
}

export interface RestartOutcome {
  /** What `bridge.restart` returned. */
  id: string;
  /** Null if the installed version has taken over. */
  problem: string | null;
}

export interface BridgeStatus extends Release {
  pid: number;
  mode: BridgeMode;
  /** Begins the `FLYBRIDGE_OWNER` of every process that this bridge has started. */
  mark: string;
  /** Another build that has been installed since. */
  installed: Release | null;
  /** Set from the request until this process ends. */
  restart: { id: string } | null;
  lastRestart: RestartOutcome | null;
  /** The sessions that a restart waits for. */
  working: { id: string; title: string; needsUser: boolean }[];
  /** How many sessions have a prompt that waits for a slot or for the restart. */
  waiting: number;
  /** The shells, commands and background work that would end with this process, in words. */
  wouldEnd: string[];
}
