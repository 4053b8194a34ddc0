/** The types of `flybridge/client`. They are published as they stand here, so this file imports nothing. */

export type ConnectOptions = {
  /** Hears that the bridge is of another version than this library. By default that is a warning of the process. */
  onWarning?(message: string): void;
} & (
  | {
      /** The data folder of a bridge that runs on this machine as this user. By default it is the usual one. */
      dataDir?: string;
    }
  | {
      /** The address of the bridge's page. */
      url: string;
      /** Made in Settings, under Access. */
      token: string;
    }
);

/** Rejects if no bridge answers there, or if it refuses the token. */
export declare function connect(options?: ConnectOptions): Promise<Bridge>;

export interface Bridge {
  /** The address of its page. */
  readonly url: string;
  /** The most recently active first. */
  sessions(): Promise<SessionInfo[]>;
  /** Makes a session, and gives it its first prompt. */
  start(prompt: string, options?: StartOptions): Promise<Run>;
  /** By its id, or by a start of that which no other id has. */
  session(id: string): Promise<Session>;
  /** Whether a person would hear of a question now: a page is open, or a device takes pushes. */
  reachesAnyone(): Promise<boolean>;
  /** The sessions go on. */
  close(): void;
}

export interface PromptOptions {
  /** A shell line that is run after each turn. While it fails, its output is the next prompt. */
  until?: string;
  /** How many turns `until` may take. The default is 5. */
  maxRounds?: number;
  /** No round begins once the rounds have cost this much, in the unit that the agent reports. */
  maxCost?: number;
  /** The turn is stopped this long after the first began. */
  timeoutSeconds?: number;
}

export interface StartOptions extends PromptOptions {
  /** An id or a command line. By default it is the bridge's `--agent`, or else the last one used. */
  agent?: string;
  /** One of the bridge's other machines, by name. The agent and the folder are then that machine's. */
  machine?: string;
  /** A full path on the machine. By default it is the bridge's project. */
  folder?: string;
  worktree?: boolean;
}

export interface SessionInfo {
  id: string;
  url: string;
  title: string;
  agent: string;
  /** Null for the bridge's own. */
  machine: string | null;
  /** Its machine is out of reach, so this is how it was last seen. */
  away: boolean;
  /** Where the agent works, which for a worktree is not the project. */
  folder: string;
  project: string;
  branch: string | null;
  status: 'queued' | 'starting' | 'working' | 'waiting' | 'idle' | 'stopped' | 'failed';
  archived: boolean;
  /** In milliseconds since 1970. */
  updatedAt: number;
}

export type Listener = (event: SessionEvent) => void;

export interface Session {
  readonly id: string;
  readonly url: string;
  /** During a turn, the prompt is queued. */
  prompt(text: string, options?: PromptOptions): Promise<Run>;
  /** Resolves when nothing runs or waits to run, with the result of the last prompt. */
  wait(listener?: Listener): Promise<RunResult>;
  /** Answers with the id of one of the request's options. If another answer came first, nothing happens. */
  answer(request: PermissionRequest, optionId: string): Promise<void>;
  /** Answers a form with its values, or declines any question without. */
  reply(question: Question, values?: Record<string, string | number | boolean | string[]>): Promise<void>;
  /** As Stop in the page: ends the turn, and holds the queue. */
  cancel(): Promise<void>;
  /** Ends the agent's process, as for one that ignores Stop. The next prompt starts another. */
  closeAgent(): Promise<void>;
  /** What the session has changed that has been neither kept nor reverted. */
  changes(): Promise<ChangedFile[]>;
}

/** One prompt, with all the rounds that it takes. */
export interface Run {
  readonly session: Session;
  /** Resolves at its end, however that comes. Rejects only if the bridge or the session has gone. */
  wait(listener?: Listener): Promise<RunResult>;
  /** Stops its turn, or takes it out of the queue. */
  cancel(): Promise<void>;
}

export interface RunResult {
  sessionId: string;
  url: string;
  /** The turn ended normally, and the check passed if there is one. */
  ok: boolean;
  /** ACP's `end_turn`, `cancelled`, `max_tokens` and so on, or else `error`, `interrupted` or `not_sent`. */
  stopReason: string;
  /** How it ended, in a sentence. */
  summary: string;
  /** The agent's last message. */
  text: string;
  /** Relative to `folder`. */
  changedFiles: string[];
  folder: string;
  branch: string | null;
  check: 'passed' | 'failed' | null;
  /** The limit that ended it. */
  limit: 'rounds' | 'time' | 'cost' | null;
  rounds: number;
  cost: { amount: number; currency: string } | null;
}

export type SessionEvent =
  /** A whole message of the agent's. */
  | { type: 'message'; text: string }
  /** It comes again for each change of the call's status. */
  | {
      type: 'call';
      id: number;
      title: string;
      status: 'pending' | 'in_progress' | 'completed' | 'failed' | 'unfinished';
    }
  /** Something that the bridge says, such as what the prompt waits for. */
  | { type: 'note'; text: string }
  | { type: 'permission'; request: PermissionRequest }
  | { type: 'question'; question: Question };

export interface PermissionRequest {
  id: string;
  /** If the agent changes what it asks for, this request closes and another comes. */
  revision: number;
  title: string;
  command: string | null;
  paths: string[];
  diffs: { path: string; oldText: string | null; newText: string }[];
  /** A plan, the bridge's reason for asking, or the input of a call that has neither a command nor a diff. */
  details: string[];
  options: { id: string; name: string; kind: 'allow_once' | 'allow_always' | 'reject_once' | 'reject_always' }[];
  /** Aborts when it has been answered, by anyone, or withdrawn. */
  closed: AbortSignal;
}

/** A form to fill in, or a page to visit. */
export interface Question {
  id: string;
  message: string;
  url: string | null;
  fields: { key: string; title: string; choices: string[] | null }[];
  closed: AbortSignal;
}

export interface ChangedFile {
  path: string;
  /** Its earlier path, if it was renamed. */
  from: string | null;
  /** Null unless it is text. */
  lines: { added: number; removed: number } | null;
  /** A side is null if there was no file, and undefined if it is not text or was not kept. */
  read(): Promise<{ before: string | null | undefined; after: string | null | undefined }>;
}
