import * as z from 'zod';
import type { BackgroundWork } from '../background.ts';
import { attachment, planItem } from '../entry-schema.ts';
import type { Glance } from '../glance.ts';
import { entryId, id } from '../methods/params.ts';
import { taskSpec } from '../methods/tasks.ts';
import { type Playback, REPLAY_SPEEDS } from '../replay.ts';
import {
  type AgentSession,
  type Phase,
  type QueuedPrompt,
  type SessionState,
  type SessionSummary,
  withDefaults,
} from '../session.ts';
import type { Task } from '../task.ts';
import type { Check, Worktree } from '../worktree.ts';
import {
  abilities,
  account,
  limitPool,
  notice,
  sessionOption,
  signInMethod,
  slashCommand,
  usage,
} from './agent-state.ts';
import { pullRequestSummary } from './git.ts';
import { failure, taskEnd, turnOutcome } from './outcomes.ts';
import { cost, exitStatus, flag, number, shapeOf, text, time } from './parts.ts';
import { question } from './questions.ts';
import { changeTotals } from './review.ts';

const phase: z.ZodType<Phase> = z.discriminatedUnion('name', [
  z.object({ name: z.literal('stopped') }),
  z.object({ name: z.literal('idle') }),
  z.object({ name: z.literal('starting'), since: time, log: text.optional() }),
  z.object({ name: z.literal('signing-in'), method: text, terminalId: id.optional(), log: text.optional() }),
  z.object({ name: z.literal('working'), since: time, stoppingSince: time.optional() }),
  z.object({ name: z.literal('failed'), failure }),
]);

const task = shapeOf<Task>({
  ...taskSpec.shape,
  id,
  round: number,
  prompts: z.array(entryId),
  since: time.nullable(),
  cost: cost.nullable(),
  isChecking: flag,
  end: taskEnd.nullable(),
});

const queuedPrompt = shapeOf<QueuedPrompt>({
  id,
  preview: text,
  attachments: z.array(attachment),
  revision: number,
  step: z.enum(['editing', 'next', 'steering']).optional(),
  task: task.optional(),
});

const backgroundWork = shapeOf<BackgroundWork>({
  id,
  kind: z.enum(['command', 'subagent', 'process']),
  title: text,
  since: time,
  entryId: entryId.optional(),
  terminalId: id.optional(),
  hasLog: flag.optional(),
  canEnd: flag,
  ending: flag.optional(),
  ended: z.object({ at: time, exit: exitStatus.optional() }).optional(),
});

const worktree = shapeOf<Worktree>({
  project: text,
  checkout: text,
  root: text,
  branch: text,
  start: text,
  origin: text.nullable(),
  setup: text.nullable(),
  check: text.nullable(),
  raceId: id.nullable(),
});

const playback = shapeOf<Playback>({
  playing: flag,
  speed: z.literal(REPLAY_SPEEDS),
  at: number,
  duration: number,
  line: number,
  lastLine: number,
  gist: text,
});

/** What a session's state and its summary share. */
const listed = {
  id,
  agentId: text,
  agentName: text,
  folder: text,
  scratch: flag,
  title: text.nullable(),
  updatedAt: time,
  archived: flag,
  pinned: flag,
  unread: z.object({ at: time, finished: flag }).nullable(),
  worktree: worktree.nullable(),
  branch: text.nullable(),
  pullRequest: pullRequestSummary.nullable(),
  waitsFor: z.enum(['slot', 'restart']).nullable(),
};

const wholeState = shapeOf<SessionState>({
  ...listed,
  agentSessionId: text.nullable(),
  draft: flag,
  lastPromptId: id.nullable(),
  heldPrompt: entryId.nullable(),
  phase,
  lastOutcome: turnOutcome.nullable(),
  questions: z.array(question),
  plan: z.array(planItem).nullable(),
  renamed: flag,
  gitCommand: z.object({ title: text, terminalId: id }).nullable(),
  opinion: z.object({ sessionId: id, agentName: text, findings: number.nullable() }).nullable(),
  importing: flag,
  transcript: z.enum(['offered', 'accepted']).nullable(),
  can: abilities.nullable(),
  signInMethods: z.array(signInMethod),
  options: z.array(sessionOption),
  commands: z.array(slashCommand),
  usage: usage.nullable(),
  modelInUse: text.nullable(),
  accounts: z.array(account).nullable(),
  limits: z.array(limitPool).nullable(),
  notices: z.array(notice),
  running: z.array(id),
  background: z.array(backgroundWork),
  wakeAt: time.nullable(),
  queue: z.array(queuedPrompt),
  queueHeld: flag,
  task: task.nullable(),
  changes: z.object({ ...changeTotals.fields, revision: number, problem: text.nullable() }),
  check: shapeOf<Check>({ entryId, terminalId: id, exit: exitStatus.nullable(), tested: text.optional() }).nullable(),
  workedMs: number,
  fork: z.object({ agentSessionId: text, cursorId: text }).nullable(),
  playback: playback.optional(),
});

/** An older core lacks the newer fields, as an older store does. */
export const sessionState: z.ZodType<SessionState> = z.preprocess((state) => withDefaults(Object(state)), wholeState);
export const statePatch: z.ZodType<Partial<SessionState>> = z.object(wholeState.fields).partial();

export const sessionSummary = shapeOf<SessionSummary>({
  // The bridge sets it, whatever a core says.
  machine: text.optional(),
  ...listed,
  status: z.enum(['stopped', 'starting', 'idle', 'working', 'waiting', 'failed']),
  need: text.nullable(),
  changes: changeTotals,
  queued: number,
  queueStuck: flag,
  needsSignIn: flag,
  gaveUp: flag,
  background: number,
});

export const glance = shapeOf<Glance>({
  session: sessionState,
  lines: z.array(z.object({ entryId, kind: z.enum(['user', 'agent', 'tool']), text })),
});

export const agentSession = shapeOf<AgentSession & { sessionId: string | null }>({
  agentSessionId: text,
  folder: text,
  title: text.nullable(),
  updatedAt: number.nullable(),
  sessionId: id.nullable(),
});
