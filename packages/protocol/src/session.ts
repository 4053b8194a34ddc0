import type { EntryId, PlanItem } from './entry.ts';

export interface Failure {
  /** Decides what the page offers next. */
  kind: 'missing-command' | 'start' | 'crash' | 'sign-in' | 'restore' | 'prompt';
  /** What happened, to what. */
  message: string;
  /** What to do next. */
  advice: string;
  /** The agent's own words: the end of its standard error, or an error's data. */
  detail?: string;
  /** A command that would mend it, for the user to copy. */
  command?: string;
}

export type Phase =
  /** No agent process runs. The next prompt starts one. */
  | { name: 'stopped' }
  /** `log` is the end of the agent's standard error. It is set once the start has become slow. */
  | { name: 'starting'; since: number; log?: string }
  | { name: 'idle' }
  | { name: 'working'; since: number; stoppingSince?: number }
  | { name: 'failed'; failure: Failure };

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
  /** Set when the bridge itself asks, to say why. */
  reason?: string;
}

export type Question = PermissionQuestion;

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
  questions: Question[];
  plan: PlanItem[] | null;
}

export type SessionStatus = Phase['name'] | 'waiting';

export function statusOf({ phase, questions }: Pick<SessionState, 'phase' | 'questions'>): SessionStatus {
  return questions.length > 0 ? 'waiting' : phase.name;
}

export interface SessionSummary
  extends Pick<SessionState, 'id' | 'agentId' | 'agentName' | 'folder' | 'scratch' | 'title' | 'updatedAt'> {
  status: SessionStatus;
}
