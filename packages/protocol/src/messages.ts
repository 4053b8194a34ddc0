import type { AuditRecord, DeviceInfo, IssuedLink, IssuedShare, ShareInfo } from './access.ts';
import type { Batch, EntryWindow, SessionView } from './change.ts';
import type { Entry, MessageEntry } from './entry.ts';
import type { FileResults } from './files.ts';
import type { InspectorResults } from './inspector.ts';
import type { Method } from './methods.ts';
import type { SessionNotification } from './push.ts';
import type { Installation, RegistryListing } from './registry.ts';
import type { ReplaySummary } from './replay.ts';
import type { ChangeList, Comparison, RestoreOutcome, RewindPlan, StepSummary } from './review.ts';
import type { Rule, RuleSuggestion } from './rules.ts';
import type { SearchResult } from './search.ts';
import type { AgentSession, Failure, SessionSummary } from './session.ts';
import type { CheckResult, Settings } from './settings.ts';
import type { ShellInfo } from './shell.ts';
import type { Differences, WorktreeOptions, WorktreeStatus } from './worktree.ts';

/** What the bridge sends a page. */

export interface BridgeInfo {
  version: string;
  home: string;
  configFile: string;
  /** The folder that the bridge was started in. */
  folder: string;
  /** The agent that `--agent` named. */
  agentId: string | null;
}

export interface AgentInfo {
  id: string;
  name: string;
  description?: string;
  command: string;
  /** Whether its command was found. */
  installed: boolean;
  /** It works in a scratch copy of a sample, whichever folder is chosen. */
  scratch: boolean;
  /** The config file can have settings for it. */
  configurable: boolean;
}

export interface FolderListing {
  /** The folder that was listed: the path itself, or its parent if the path is only the start of a name. */
  path: string;
  parent: string | null;
  folders: { name: string; path: string }[];
  /** There are more folders than were sent. */
  more: boolean;
}

interface MethodResults extends FileResults, InspectorResults {
  'bridge.info': BridgeInfo;
  'agents.list': AgentInfo[];
  'devices.list': DeviceInfo[];
  'devices.pair': IssuedLink;
  'shares.list': ShareInfo[];
  'shares.create': IssuedShare;
  'audit.list': AuditRecord[];
  'folders.list': string[];
  'folders.browse': FolderListing;
  'folders.open': string;
  /** Relative to the session's folder. A folder's ends in a slash. */
  'files.search': string[];
  'settings.get': Settings;
  /** The agent's id. */
  'settings.saveAgent': string;
  'settings.findCommand': CheckResult;
  'settings.tryAgent': CheckResult;
  'registry.list': RegistryListing;
  /** SVG. */
  'registry.icon': string | null;
  'registry.installations': Installation[];
  'replay.list': ReplaySummary[];
  'sessions.list': SessionSummary[];
  /** With the id of our own session, for those that are here already. */
  'sessions.ofAgent': (AgentSession & { sessionId: string | null })[];
  /** The new session's id. */
  'sessions.import': string;
  /** What the agent said, if it could not delete its own copy. */
  'session.delete': string | null;
  'sessions.search': SearchResult;
  /** A hit for each occurrence. */
  'session.find': SearchResult;
  /** The prompt's whole text. */
  'queue.edit': { text: string; revision: number };
  'shell.list': ShellInfo[];
  /** The shell's id. */
  'shell.open': string;
  'notifications.list': SessionNotification[];
  /** Whether a push has taken it to the caller's device. If not, the page shows it. */
  'notifications.claim': boolean;
  /** The bridge's public VAPID key, in base64url. */
  'push.key': string;
  /** `gone`: the push service has ended this subscription, so the browser must make another. */
  'push.subscribe': 'subscribed' | 'gone';
  'rules.list': Rule[];
  'question.suggestRule': RuleSuggestion;
  'entries.window': EntryWindow & { seq: number };
  'entry.get': Entry;
  'message.parts': MessageEntry[];
  'changes.list': ChangeList;
  'changes.compare': Comparison;
  'changes.keep': StepSummary;
  'changes.revert': RestoreOutcome;
  'changes.undo': RestoreOutcome;
  'rewind.plan': RewindPlan;
  'rewind.files': RestoreOutcome;
  /** The new session's id. */
  'rewind.branch': string;
  'worktree.options': WorktreeOptions;
  'worktree.status': WorktreeStatus;
  'worktree.differences': Differences;
  /** The commit's short id. */
  'worktree.commit': string;
  'worktree.apply': RestoreOutcome;
}

export type Result<M extends Method> = M extends keyof MethodResults ? MethodResults[M] : null;

const REPEATABLE: ReadonlySet<Method> = new Set([
  'bridge.ping',
  'bridge.info',
  'agents.list',
  'devices.list',
  'shares.list',
  'audit.list',
  'folders.list',
  'folders.browse',
  'files.search',
  'file.list',
  'file.stat',
  'file.read',
  'inspector.read',
  'inspector.detach',
  'inspector.exchange',
  'inspector.target',
  'inspector.check',
  'settings.get',
  'settings.findCommand',
  'registry.list',
  'registry.icon',
  'registry.installations',
  'replay.list',
  'sessions.list',
  'sessions.search',
  'sessions.ofAgent',
  'session.attach',
  'session.detach',
  'session.markRead',
  'session.find',
  'notifications.list',
  'notifications.claim',
  'push.key',
  'push.subscribe',
  'push.unsubscribe',
  'rules.list',
  'question.suggestRule',
  'entries.window',
  'entry.get',
  'message.parts',
  'shell.list',
  'shell.attach',
  'shell.display',
  'shell.input',
  'terminal.attach',
  'terminal.detach',
  'terminal.resize',
  'changes.list',
  'changes.compare',
  'rewind.plan',
  'worktree.options',
  'worktree.status',
  'worktree.differences',
] as const);

/** Whether a method only reads, holds only for one socket, or does the same however often it is called. Any other is a command. */
export function isRepeatable(method: Method): boolean {
  return REPEATABLE.has(method);
}

export type ErrorCode = 'invalid' | 'forbidden' | 'not-found' | 'conflict' | 'internal';

/** A refusal whose message is written for the user. */
export class Refusal extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export type SessionEvent =
  | { type: 'view'; sessionId: string; view: SessionView }
  | { type: 'batch'; sessionId: string; batch: Batch }
  /** The page fell too far behind and was detached. It attaches again when it has caught up with this. */
  | { type: 'lagged'; sessionId: string }
  /** The turn has been stopped, but the store can't take that. Null once it has, and the session's state says so. */
  | { type: 'halted'; sessionId: string; failure: Failure | null }
  | { type: 'deleted'; sessionId: string };

export type BridgeMessage =
  | SessionEvent
  | { type: 'result'; id: string; result: unknown }
  | { type: 'error'; id: string; code: ErrorCode; message: string }
  /** The answer to this method has changed. */
  | { type: 'stale'; method: Method }
  /** Why the bridge can't store anything at present, or null once it can again. */
  | { type: 'storage'; problem: string | null }
  /** `now` is the bridge's clock, by which all times in the model are given. */
  | { type: 'heartbeat'; now: number };

/** A page's key travels in this header, and for the socket as a second subprotocol with this prefix. */
export const KEY_HEADER = 'x-flybridge-key';
export const SOCKET_PROTOCOL = 'flybridge';
export const KEY_PROTOCOL_PREFIX = 'key.';
