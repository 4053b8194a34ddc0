/** A replay has a session's state and entries, and nothing else of one: no agent, and no folder on this machine. */

/** No id that a page or the bridge makes for a session begins with it. */
export const REPLAY_ID_PREFIX = 'replay';

export const REPLAY_SPEEDS = [0.5, 1, 2, 4, 8, 16] as const;
export type ReplaySpeed = (typeof REPLAY_SPEEDS)[number];

export function isReplayId(id: string): boolean {
  return id.startsWith(REPLAY_ID_PREFIX);
}

/** Times are in ms of the play at normal speed, in which long waits are shorter than they were. */
export interface Playback {
  playing: boolean;
  speed: ReplaySpeed;
  at: number;
  duration: number;
  /** The number in the file of the line that was played last, or 0. */
  line: number;
  lastLine: number;
  /** What that line is, such as its method. */
  gist: string;
}

export interface ReplaySummary {
  id: string;
  /** The trace's file name. */
  name: string;
}
