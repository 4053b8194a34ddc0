import type { Account, LimitPool } from './account.ts';
import type { BackgroundWork } from './background.ts';
import type { Attachment, EntryId, PlanItem } from './entry.ts';
import type { FormField } from './form.ts';
import type { FormStep } from './form-steps.ts';
import type { GitCommand, PullRequestSummary, SecondOpinion } from './git.ts';
import type { SessionOption } from './options.ts';
import type { Playback } from './replay.ts';
import type { ChangesState, ChangeTotals } from './review.ts';
import type { Task, Wait } from './task.ts';
import type { Cost } from './usage.ts';
import type { Check, Worktree } from './worktree.ts';

export interface Failure {
  /** Decides what the page offers next. */
  kind: 'missing-command' | 'missing-folder' | 'start' | 'crash' | 'sign-in' | 'restore' | 'prompt' | 'storage';
  /** What happened, to what. */
  message: string;
  /** What to do next. */
  advice: string;
  /** The agent's own words: the end of its standard error, or an error's data. */
  detail?: string;
  /** A command that would fix it, for the user to copy. */
  command?: string;
}

export type Phase =
  /** No agent process runs. The next prompt starts one. */
  | { name: 'stopped' }
  /** `log` is the end of the agent's standard error. It is set once the start has become slow. */
  | { name: 'starting'; since: number; log?: string }
  /** A terminal method runs in `terminalId`. For any other, `log` is what the agent has printed. */
  | { name: 'signing-in'; method: string; terminalId?: string; log?: string }
  | { name: 'idle' }
  | { name: 'working'; since: number; stoppingSince?: number }
  | { name: 'failed'; failure: Failure };

/** How a turn ended. */
export type TurnOutcome =
  | { kind: 'finished' }
  /** The agent ended it for this reason, such as a limit. */
  | { kind: 'cut-short'; stopReason: string }
  /** The user pressed Stop. */
  | { kind: 'stopped' }
  | { kind: 'failed'; failure: Failure }
  /** The user has restarted or closed the agent, or the bridge has stopped. */
  | { kind: 'interrupted'; by: 'restart' | 'close' | 'shutdown' };

export interface PermissionOption {
  id: string;
  name: string;
  kind: 'allow_once' | 'allow_always' | 'reject_once' | 'reject_always';
}

/** A question that waits for the user. The bridge holds it, so every page shows it until one answers. */
export interface PermissionQuestion {
  kind: 'permission';
  id: string;
  /** The tool call that is asked about. */
  entryId: EntryId;
  /** The call's revision when what it would do last changed. An answer counts only for this revision. */
  revision: number;
  options: PermissionOption[];
  /** The start of the call's command, or of its title. */
  subject?: string;
  /** Set when the bridge itself asks, to say why. */
  reason?: string;
  /** In a replay, the option that is about to be chosen. */
  recordedOptionId?: string;
}

/** The agent asks for a form to be filled in, or for a web page to be visited. */
export type Elicitation = { message: string } & (
  | {
      kind: 'form';
      fields: FormField[];
      /** Set if the form is a series of questions, which are then asked one at a time. */
      steps?: FormStep[];
    }
  | { kind: 'url'; url: string }
);

export type Question = PermissionQuestion | (Elicitation & { id: string });

/** What the agent said it can do when it last ran. Nothing else is offered to the user. */
export interface Abilities {
  image: boolean;
  audio: boolean;
  embeddedContext: boolean;
  /** It can give a session its context back, and with `load` also replay its history. */
  restore: boolean;
  load: boolean;
  list: boolean;
  close: boolean;
  delete: boolean;
  rename: boolean;
  archive: boolean;
  signOut: boolean;
  /** It takes a message during a turn. */
  steer?: boolean;
}

export interface SignInMethod {
  id: string;
  name: string;
  description?: string;
  /** Set for a method that runs the agent's own command in a terminal, with these arguments and variables added. */
  terminal?: {
    args: string[];
    env: Record<string, string>;
    /** A program to run in place of the agent's command, with only these arguments. */
    command?: string;
    /** The agent's command is run without the flag that makes it speak ACP. */
    interactive?: boolean;
  };
}

export interface SlashCommand {
  name: string;
  description: string;
  hint?: string;
}

export interface Usage {
  /** Tokens in the context, and how many fit. */
  used: number;
  size: number;
  /** The running total for the agent's session. */
  cost?: Cost;
}

/** Something to know now. It is no part of the history, and goes when it is dismissed or the agent starts again. */
export interface Notice {
  severity: 'info' | 'warning' | 'error';
  title: string;
  description?: string;
}

/** A prompt that waits on the bridge for its turn. */
export interface QueuedPrompt {
  /** The id of the command that brought it. */
  id: string;
  /** The start of its text. The state is written often, so the whole is kept apart. */
  preview: string;
  attachments: Attachment[];
  /** Counts its edits. */
  revision: number;
  /**
   * The queue waits at a prompt that is being edited. One that is `next` goes when the turn has stopped, whatever else holds.
   * One that is `steering` is given to the running turn, and leaves the queue when the agent reads it.
   */
  step?: 'editing' | 'next' | 'steering';
  /** The task of which it begins a round. */
  task?: Task;
}

/** The end of a turn that nobody has looked at yet. */
export interface Unread {
  at: number;
  /** False if it failed, or was cut off. */
  finished: boolean;
}

/** All of a session but its entries. A field that can be cleared is null when it is, and never absent. */
export interface SessionState {
  id: string;
  agentId: string;
  agentName: string;
  /** The agent's own id for the session, which restores its context. */
  agentSessionId: string | null;
  folder: string;
  /** The folder is the bridge's own copy of a sample, made for this session. */
  scratch: boolean;
  /** True until the first prompt. A draft is not listed, and is deleted when no page shows it. */
  draft: boolean;
  title: string | null;
  /** When the last prompt was sent or the last turn ended. */
  updatedAt: number;
  /** The command id of the last prompt, so that a resend acts once even across a restart of the bridge. */
  lastPromptId: string | null;
  /** A prompt that is in the conversation but has not reached the agent yet. */
  heldPrompt: EntryId | null;
  phase: Phase;
  /** Null until a turn has ended. */
  lastOutcome: TurnOutcome | null;
  questions: Question[];
  plan: PlanItem[] | null;
  /** The user has named it, so the agent's titles no longer count. */
  renamed: boolean;
  archived: boolean;
  /** It stays at the top of the list. */
  pinned: boolean;
  /** The branch that its folder was last seen on. A worktree has its own record of that. */
  branch: string | null;
  gitCommand: GitCommand | null;
  /** That of its branch, as it was last seen. */
  pullRequest: PullRequestSummary | null;
  opinion: SecondOpinion | null;
  /** It was begun outside Flybridge, and the agent has not yet replayed its history. */
  importing: boolean;
  /** After the agent has lost its context: whether the transcript is on offer, or goes with the next prompt. */
  transcript: 'offered' | 'accepted' | null;
  can: Abilities | null;
  signInMethods: SignInMethod[];
  /** While no agent runs, these are the values that the next one is given. */
  options: SessionOption[];
  commands: SlashCommand[];
  usage: Usage | null;
  /** The model that last answered, as its provider names it. */
  modelInUse: string | null;
  /** These two are null until the agent that ran last has told them. */
  accounts: Account[] | null;
  limits: LimitPool[] | null;
  notices: Notice[];
  /** The terminals whose commands the bridge is running, which the user can type into or end. */
  running: string[];
  background: BackgroundWork[];
  /** When the agent means to go on by itself. */
  wakeAt: number | null;
  queue: QueuedPrompt[];
  /** A turn was stopped or went wrong, so what was to follow it waits for the user's word. */
  queueHeld: boolean;
  waitsFor: Wait | null;
  /** That of the last prompt, if it had one. */
  task: Task | null;
  unread: Unread | null;
  /** What it has changed on disk that the user has neither kept nor reverted. */
  changes: ChangesState;
  worktree: Worktree | null;
  check: Check | null;
  /** The length of the turns that have ended. */
  workedMs: number;
  /** Where in another session of the agent's this one is to begin. */
  fork: ForkPoint | null;
  /** Only a replay has it. */
  playback?: Playback;
}

export interface ForkPoint {
  agentSessionId: string;
  cursorId: string;
}

export function newSessionState(
  start: Pick<SessionState, 'id' | 'agentId' | 'agentName' | 'folder' | 'updatedAt'>,
): SessionState {
  return {
    ...start,
    agentSessionId: null,
    scratch: false,
    draft: true,
    title: null,
    lastPromptId: null,
    heldPrompt: null,
    phase: { name: 'stopped' },
    lastOutcome: null,
    questions: [],
    plan: null,
    renamed: false,
    archived: false,
    pinned: false,
    branch: null,
    gitCommand: null,
    pullRequest: null,
    opinion: null,
    importing: false,
    transcript: null,
    can: null,
    signInMethods: [],
    options: [],
    commands: [],
    usage: null,
    modelInUse: null,
    accounts: null,
    limits: null,
    notices: [],
    running: [],
    background: [],
    wakeAt: null,
    queue: [],
    queueHeld: false,
    waitsFor: null,
    task: null,
    unread: null,
    changes: { files: 0, added: 0, removed: 0, revision: 0, problem: null },
    worktree: null,
    check: null,
    workedMs: 0,
    fork: null,
  };
}

/** A stored state may lack any field that is newer than itself. That field then has the value that a new session has. */
export function withDefaults(stored: Parameters<typeof newSessionState>[0] & Partial<SessionState>): SessionState {
  const defaults = newSessionState(stored);
  return { ...defaults, ...stored, changes: { ...defaults.changes, ...stored.changes } };
}

export type SessionStatus = Exclude<Phase['name'], 'signing-in'> | 'waiting';

export function statusOf({ phase, questions }: Pick<SessionState, 'phase' | 'questions'>): SessionStatus {
  return questions.length > 0 || phase.name === 'signing-in' ? 'waiting' : phase.name;
}

/** Whether there is a turn, or a prompt that waits to become one. A further prompt is then queued. */
export function isBusy({ phase, heldPrompt }: Pick<SessionState, 'phase' | 'heldPrompt'>): boolean {
  return (
    phase.name === 'working' || ((phase.name === 'starting' || phase.name === 'signing-in') && heldPrompt !== null)
  );
}

/** Whether there is a turn, or a prompt that will begin one without the user. */
export function isUnderWay(state: Pick<SessionState, 'phase' | 'heldPrompt' | 'waitsFor'>): boolean {
  return isBusy(state) || state.waitsFor !== null;
}

/** Whether the queue would go on now, but for a hold or an open edit that only a user can end. */
export function isQueueStuck(state: Pick<SessionState, 'phase' | 'heldPrompt' | 'queue' | 'queueHeld'>): boolean {
  return !isBusy(state) && (state.queueHeld || state.queue[0]?.step === 'editing');
}

/** Such a session has the status `failed`, though to its user this is a step on the way and no fault. */
export function needsSignIn({ phase }: Pick<SessionState, 'phase'>): boolean {
  return phase.name === 'failed' && phase.failure.kind === 'sign-in';
}

export interface SessionSummary
  extends Pick<
    SessionState,
    | 'id'
    | 'agentId'
    | 'agentName'
    | 'folder'
    | 'scratch'
    | 'title'
    | 'updatedAt'
    | 'archived'
    | 'unread'
    | 'worktree'
    | 'pinned'
    | 'pullRequest'
    | 'waitsFor'
  > {
  /** Where it runs. Absent on the bridge's own machine. */
  machine?: string;
  status: SessionStatus;
  /** In one line, what it asks or why it has failed. */
  need: string | null;
  branch: string | null;
  /** The size of its changes that have been neither kept nor reverted. */
  changes: ChangeTotals;
  /** How many prompts wait. */
  queued: number;
  /** They wait for the user, and not for a turn. */
  queueStuck: boolean;
  needsSignIn: boolean;
  /** Its last task has reached a limit. */
  gaveUp: boolean;
  /** How much background work still runs. */
  background: number;
}

/** A session in the agent's own history. */
export interface AgentSession {
  agentSessionId: string;
  folder: string;
  title: string | null;
  updatedAt: number | null;
}
