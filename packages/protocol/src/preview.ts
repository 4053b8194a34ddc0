/** Running a project, and showing the app that it serves. */

/** A shell line that starts or tests a project. */
export interface RunCommand {
  name: string;
  command: string;
  /** The config file, or the project's file that suggests it. */
  source: string;
  /** What the project's file says that the command does. */
  script?: string;
}

export interface RunOptions {
  commands: RunCommand[];
  /** Why a project's file gave no suggestions. */
  problems: string[];
}

/** A loopback port that the preview may show. */
export interface SessionPort {
  port: number;
  /** The process that listens. Null for a port that the user has added. */
  program: string | null;
  /** The agent listened on it before its session was open, so it is hardly the project's app. */
  isAgent: boolean;
  /** Changes when the server is restarted. Null for a port that the user has added. */
  socketId: string | null;
}

export interface PortListing {
  ports: SessionPort[];
  /** A worktree's `PORT`. */
  worktreePort: number | null;
  /** Why ports can't be found on this machine, if so. */
  problem: string | null;
}

/** The way into one app, for one browser. */
export interface PreviewEntry {
  /** It works once, and opens the path in its fragment. */
  url: string;
  /** If the browser can't use it, a port of its own may work. */
  hasFallback: boolean;
  /** What to set if nothing works. */
  advice: string;
}

/** What the bridge's own pages on a preview's origin say to the page. */
export type EntryStatus = 'entered' | 'refused' | 'unavailable';

/** What the page asks of the script that the bridge adds to an app. */
export type FrameCommand = { type: 'pick'; on: boolean } | { type: 'back' | 'forward' | 'locate' };

/** What that script tells the page. The app can send the same, so the page trusts none of it. */
export type FrameMessage =
  | { type: 'status'; status: EntryStatus }
  /** A new document has begun. */
  | { type: 'started' }
  | { type: 'location'; path: string; canGoBack: boolean; canGoForward: boolean }
  | { type: 'error'; text: string }
  | { type: 'picked'; selector: string; markup: string; picture: ArrayBuffer | null }
  | { type: 'pick-cancelled' };

/** In characters, and for the picture in bytes. An element or a stack trace fits, and a prompt stays readable. */
export const FRAME_LIMITS = { path: 2_000, error: 2_000, selector: 500, markup: 4_000, picture: 4 * 1024 * 1024 };

export function notListeningText(port: number): string {
  return `No process of this session is listening on port ${port}.`;
}
