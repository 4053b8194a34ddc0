import * as z from 'zod';
import { MAX_ATTACHMENTS, MAX_PROMPT_CHARACTERS } from '../limits.ts';
import type { SessionPage } from '../session-list.ts';
import { rewindPlan } from '../shapes/review.ts';
import { agentSession, glance, sessionSummary } from '../shapes/session.ts';
import { RACE_SIZE } from '../worktree.ts';
import { command, nothing, repeatable } from './declare.ts';
import { agentInFolder, draft, optionValue, worktreeSpec } from './drafts.ts';
import { blobId, bytes, count, entryId, id, inSession, name, none, path } from './params.ts';
import { taskSpec } from './tasks.ts';

/** A file that was uploaded before, by the id that the upload gave it. */
const upload = z.strictObject({
  blobId,
  name: z.string().min(1).max(255),
  mimeType: z.string().max(255),
});
/** A command may arrive long after it was given. It counts only if no other prompt has come since. */
const inTurn = inSession.extend({ lastPromptId: id.nullable() });

const inQueue = inSession.extend({ promptId: id });
const promptText = {
  text: z.string().max(MAX_PROMPT_CHARACTERS, `A prompt can have at most ${MAX_PROMPT_CHARACTERS} characters`),
  /** Files and folders that the text names with `@`, relative to the session's folder. */
  mentions: z.array(path).max(200).optional(),
};
const prompt = { ...promptText, uploads: z.array(upload).max(MAX_ATTACHMENTS).optional(), task: taskSpec.optional() };

const inBackground = inSession.extend({ workId: id });

const race = z.strictObject({
  raceId: id,
  machine: draft.shape.machine,
  folder: path,
  worktree: worktreeSpec.pick({ from: true, setup: true, check: true }),
  racers: z
    .array(draft.pick({ agentId: true, options: true }))
    .min(RACE_SIZE.min)
    .max(RACE_SIZE.max),
});

/** A summary that can't be read costs only itself. */
export const summaries = z
  .array(z.unknown())
  .transform((all) => all.flatMap((one) => sessionSummary.safeParse(one).data ?? []));

const sessionPage: z.ZodType<SessionPage> = z.object({ sessions: summaries, cursor: count.nullable() });

export const SESSION_METHODS = {
  /** The most recently changed sessions first. `sessions` messages tell of every later change. */
  'sessions.list': repeatable({
    params: z.strictObject({ cursor: count.optional() }),
    result: sessionPage,
    access: 'device',
  }),
  /** What a session is doing, for a client that does not follow it. */
  'session.glance': repeatable({ params: inSession, result: glance, access: 'device' }),
  /** With the id of our own session, for those that are here already. */
  'sessions.ofAgent': repeatable({
    params: agentInFolder,
    result: z.array(agentSession),
    access: 'device',
  }),
  /** Returns the new session's id. */
  'sessions.import': command({
    params: agentInFolder.extend({ agentSessionId: z.string(), title: z.string().max(200).nullable() }),
    result: id,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),

  /**
   * With `queued`, it goes to the end of the queue, where the page showed it, even if the turn has ended since. With
   * `steer`, it is given to the running turn if there is one and the agent can take it.
   */
  'session.prompt': command({
    params: inSession.extend({
      draft: draft.optional(),
      ...prompt,
      queued: z.boolean().optional(),
      steer: z.boolean().optional(),
    }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  /** Gives one prompt to several agents, each in a new worktree. If one of the sessions can't be made, none is. */
  'race.start': command({
    params: z.strictObject({ race, ...prompt }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  /** Rejects a permission request, stops the turn, and sends the reason. If the request has gone, the reason only comes next. */
  'question.reject': command({
    params: inSession.extend({ questionId: id, reason: promptText.text }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  'session.cancel': command({ params: inTurn, result: nothing, access: 'device', outbox: 'always', stale: [] }),
  'session.restart': command({
    params: inTurn.extend({ context: z.enum(['restore', 'transcript', 'none']) }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.markRead': repeatable({ params: inSession.extend({ at: count }), result: nothing, access: 'device' }),
  'session.setOption': command({
    params: inSession.extend({ optionId: z.string(), value: optionValue }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.attachTranscript': command({
    params: inSession.extend({ attach: z.boolean() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.dismissNotice': command({
    params: inSession.extend({ title: z.string() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.signIn': command({
    params: inSession.extend({ methodId: z.string() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.signOut': command({ params: inSession, result: nothing, access: 'device', outbox: 'hour', stale: [] }),
  'session.rename': command({
    params: inSession.extend({ title: z.string().trim().min(1).max(200) }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.pin': command({
    params: inSession.extend({ pinned: z.boolean() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'session.archive': command({
    params: inSession.extend({ archived: z.boolean(), stopTurn: z.boolean().optional() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  /** Has the agent replay its history, for the turns that were taken outside Flybridge. */
  'session.catchUp': command({ params: inSession, result: nothing, access: 'device', outbox: 'hour', stale: [] }),
  /** Says where the session's missing project folder is now. */
  'session.move': command({
    params: inSession.extend({ folder: path }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: ['rules.list', 'usage.report'],
  }),
  'session.close': command({ params: inSession, result: nothing, access: 'device', outbox: 'hour', stale: [] }),
  /** Without `discardWork`, it is refused if a worktree's work would be lost. Returns what remains of the session, in words. */
  'session.delete': command({
    params: inSession.extend({
      discardWork: z.boolean().optional(),
      hereOnly: z.boolean().optional(),
      /** For one of many. Its text is erased by `storage.erase`, or a minute after the last of them. */
      erasesLater: z.boolean().optional(),
    }),
    result: z.string().nullable(),
    access: 'device',
    outbox: 'hour',
    stale: ['rules.list'],
  }),
  /** Resolves when it has ended, or its agent has agreed to end it. */
  'background.end': command({ params: inBackground, result: nothing, access: 'device', outbox: 'always', stale: [] }),
  /** The end of the file to which the agent writes its output. */
  'background.log': repeatable({ params: inBackground, result: z.string(), access: 'device' }),
  'subagent.cancel': command({
    params: inSession.extend({ entryId }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),

  /** Returns the prompt's whole text. */
  'queue.edit': command({
    params: inQueue,
    result: z.object({ text: z.string(), revision: count }),
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  /** Ends an edit. Without `edit`, the prompt stays as it was. */
  'queue.save': command({
    params: inQueue.extend({ edit: z.strictObject({ revision: count, ...promptText }).optional() }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  /** Null is the end of the queue. */
  'queue.move': command({
    params: inQueue.extend({ before: id.nullable() }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  'queue.remove': command({ params: inQueue, result: nothing, access: 'device', outbox: 'always', stale: [] }),
  /** Undoes a removal. */
  'queue.restore': command({ params: inQueue, result: nothing, access: 'device', outbox: 'always', stale: [] }),
  'queue.sendNow': command({
    params: inQueue.extend(inTurn.shape),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  'queue.steer': command({ params: inQueue, result: nothing, access: 'device', outbox: 'always', stale: [] }),
  'queue.resume': command({ params: inSession, result: nothing, access: 'device', outbox: 'always', stale: [] }),

  'rewind.plan': repeatable({ params: inSession.extend({ entryId }), result: rewindPlan, access: 'device' }),
  /** Makes a session of the conversation before this prompt, or of all of it, and returns its id. */
  'rewind.branch': command({
    params: inSession.extend({ entryId: entryId.nullable(), agentId: name }),
    result: id,
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
};

/** Whole sessions as files. */
export const TRANSFER_METHODS = {
  /** The agent and the folder are for a file whose own are missing. Returns the new session's id. */
  'sessions.importFile': command({
    params: agentInFolder.extend({ bytes }),
    result: id,
    access: 'server',
    outbox: 'page',
    stale: [],
  }),
  /** Begins the connection's one export. */
  'export.open': repeatable({
    params: inSession.extend({ format: z.enum(['json', 'markdown']) }),
    result: nothing,
    access: 'server',
  }),
  /** Its next piece, or null at the end. */
  'export.read': repeatable({ params: none, result: z.string().nullable(), access: 'server' }),
};

export type Upload = z.infer<typeof upload>;
export type RaceSpec = z.infer<typeof race>;
