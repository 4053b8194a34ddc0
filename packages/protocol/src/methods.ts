import * as z from 'zod';
import { accessParams } from './access-methods.ts';
import { fileParams } from './file-methods.ts';
import { inspectorParams } from './inspector-methods.ts';
import { MAX_ATTACHMENTS, MAX_PROMPT_CHARACTERS, MAX_PROXIES, MAX_QUERY_CHARACTERS } from './limits.ts';
import { count, entryId, id, inSession, path } from './params.ts';
import { pushParams } from './push-methods.ts';
import { replayParams } from './replay-methods.ts';
import { reviewParams, worktreeSpec } from './review-methods.ts';
import { RULE_EFFECTS, RULE_KINDS } from './rules.ts';
import { SHIPPED_PROXY_IDS } from './settings.ts';
import { shellParams } from './shell-methods.ts';

/** What a page may ask of the bridge. This is a separate entry point so that the page's bundle holds no validator. */

const place = z.union([
  z.strictObject({ at: z.literal('end') }),
  z.strictObject({ at: z.enum(['before', 'after', 'around']), id: entryId }),
]);

const optionValue = z.union([z.string(), z.boolean()]);
export const agentInFolder = z.strictObject({ agentId: z.string().min(1).max(200), folder: path });
/** Creates the session if it doesn't exist, so that a page can repeat the request after any interruption. */
const draft = agentInFolder.extend({
  options: z
    .array(z.tuple([z.string(), optionValue]))
    .max(100)
    .optional(),
  worktree: worktreeSpec.optional(),
});

const name = z.string().min(1).max(200);
const words = z.array(z.string().max(100_000)).max(1_000);
/** A value of null keeps the one that is in the file, which the page has never seen. */
const secrets = z.array(z.strictObject({ name, value: z.string().max(100_000).nullable() })).max(1_000);
const command = { command: z.string().max(4096), args: words };

const proxyEdit = z.strictObject({
  /** Its place in the file's list, and its `use` or command there. Null for a new proxy. */
  was: z.strictObject({ index: count, program: z.string().max(4096) }).nullable(),
  use: z.enum(SHIPPED_PROXY_IDS).nullable(),
  name: z.string().max(200),
  ...command,
  env: secrets,
});

const agentEdit = z.strictObject({
  /** Null for a new agent. */
  id: name.nullable(),
  /** The id for a new agent. Left out, it is made from the name. */
  newId: name.optional(),
  name,
  ...command,
  env: secrets,
  additionalDirectories: z.array(path).max(100),
  systemPrompt: z.string().max(100_000),
  /** Left out, the file's stay. */
  proxies: z.array(proxyEdit).max(MAX_PROXIES).optional(),
  /** Left out, it stays as it is. */
  acpV2: z.boolean().optional(),
});
const mcpServerKey = z.strictObject({ name, agentId: name.nullable() });
const mcpServerEdit = z.strictObject({
  /** Null for a new server. */
  was: mcpServerKey.nullable(),
  ...mcpServerKey.shape,
  type: z.enum(['stdio', 'http', 'sse']),
  ...command,
  url: z.string().max(4096),
  secrets,
  /** Left out, it stays as it is. */
  disabled: z.boolean().optional(),
});

/** A file that was uploaded before, by the id that the upload gave it. */
const upload = z.strictObject({
  blobId: z.string().regex(/^[\da-f]{64}$/),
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
const query = z.string().max(MAX_QUERY_CHARACTERS);

export const ruleSpec = z.strictObject({
  effect: z.enum(RULE_EFFECTS),
  scope: z.discriminatedUnion('in', [
    z.strictObject({ in: z.literal('session'), sessionId: id }),
    z.strictObject({ in: z.literal('project'), folder: path }),
    z.strictObject({ in: z.literal('everywhere') }),
  ]),
  toolKind: z.enum(RULE_KINDS).optional(),
  path: z.string().trim().min(1).max(4096).optional(),
  command: z.string().trim().min(1).max(4096).optional(),
  exact: z.boolean().optional(),
  outsideSandbox: z.boolean().optional(),
});

export const methodParams = {
  ...accessParams,
  ...fileParams,
  ...inspectorParams,
  ...reviewParams,
  'bridge.ping': z.strictObject({}),
  'bridge.info': z.strictObject({}),
  'agents.list': z.strictObject({}),
  'folders.list': z.strictObject({}),
  'folders.browse': z.strictObject({ path }),
  'folders.open': z.strictObject({ path }),
  'files.search': z.strictObject({ sessionId: id, query }),
  'settings.get': z.strictObject({}),
  'settings.saveAgent': agentEdit,
  'settings.removeAgent': z.strictObject({ id: name }),
  'settings.findCommand': z.strictObject({ command: path }),
  'settings.tryAgent': agentEdit,
  'settings.saveMcpServer': mcpServerEdit,
  'settings.removeMcpServer': mcpServerKey,
  'settings.saveDirectories': z.strictObject({ directories: z.array(path).max(100) }),
  'registry.list': z.strictObject({}),
  'registry.icon': z.strictObject({ id: name }),
  'registry.installations': z.strictObject({}),
  'registry.install': z.strictObject({ id: name, digest: name }),
  'registry.cancel': z.strictObject({ id: name }),
  'registry.remove': z.strictObject({ id: name }),
  'sessions.list': z.strictObject({}),
  'session.attach': z.strictObject({ sessionId: id, draft: draft.optional(), seq: count.optional(), place }),
  'session.detach': inSession,
  'session.prompt': z.strictObject({
    sessionId: id,
    draft: draft.optional(),
    ...promptText,
    uploads: z.array(upload).max(MAX_ATTACHMENTS).optional(),
    /** The page showed it at the end of the queue, so it goes there even if the turn has ended since. */
    queued: z.boolean().optional(),
  }),
  'session.markRead': inSession.extend({ at: count }),
  'session.find': inSession.extend({ query }),
  'sessions.search': z.strictObject({ query }),
  'queue.edit': inQueue,
  /** Ends an edit. Without `edit`, the prompt stays as it was. */
  'queue.save': inQueue.extend({ edit: z.strictObject({ revision: count, ...promptText }).optional() }),
  /** Null is the end of the queue. */
  'queue.move': inQueue.extend({ before: id.nullable() }),
  'queue.remove': inQueue,
  /** Undoes a removal. */
  'queue.restore': inQueue,
  'queue.sendNow': inQueue.extend(inTurn.shape),
  'queue.resume': inSession,
  'rules.list': z.strictObject({}),
  /** Null for a new rule. */
  'rules.save': z.strictObject({ id: id.nullable(), rule: ruleSpec }),
  'rules.remove': z.strictObject({ id }),
  'question.suggestRule': inSession.extend({ questionId: id }),
  /** Saves a rule, if it answers the request. */
  'question.answerByRule': inSession.extend({ questionId: id, revision: count, rule: ruleSpec }),
  'session.cancel': inTurn,
  'session.restart': inTurn.extend({ context: z.enum(['restore', 'transcript', 'none']) }),
  'session.setOption': inSession.extend({ optionId: z.string(), value: optionValue }),
  'session.attachTranscript': inSession.extend({ attach: z.boolean() }),
  'session.dismissNotice': inSession.extend({ title: z.string() }),
  'session.signIn': inSession.extend({ methodId: z.string() }),
  'session.signOut': inSession,
  'session.rename': inSession.extend({ title: z.string().trim().min(1).max(200) }),
  'session.archive': inSession.extend({ archived: z.boolean(), stopTurn: z.boolean().optional() }),
  /** Has the agent replay its history, for the turns that were taken outside Flybridge. */
  'session.catchUp': inSession,
  /** Says where the session's missing project folder is now. */
  'session.move': inSession.extend({ folder: path }),
  'session.close': inSession,
  /** Without `discardWork`, a session whose worktree has work that would be lost is not deleted. */
  'session.delete': inSession.extend({ discardWork: z.boolean().optional(), hereOnly: z.boolean().optional() }),
  'sessions.ofAgent': agentInFolder,
  'sessions.import': agentInFolder.extend({ agentSessionId: z.string(), title: z.string().max(200).nullable() }),
  'subagent.cancel': inSession.extend({ entryId }),
  'question.reply': inSession.extend({
    questionId: id,
    action: z.enum(['accept', 'decline', 'cancel']),
    values: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())])).optional(),
  }),
  'terminal.kill': inSession.extend({ terminalId: id }),
  'terminal.input': inSession.extend({ terminalId: id, data: z.string().max(100_000) }),
  'terminal.resize': inSession.extend({
    terminalId: id,
    columns: z.int().min(2).max(1_000),
    rows: z.int().min(1).max(1_000),
  }),
  'question.answer': z.strictObject({ sessionId: id, questionId: id, revision: count, optionId: z.string() }),
  'entries.window': z.strictObject({ sessionId: id, place }),
  'entry.get': z.strictObject({ sessionId: id, entryId }),
  'message.parts': z.strictObject({ sessionId: id, entryId }),
  'terminal.attach': z.strictObject({ sessionId: id, terminalId: id, stream: z.uint32(), offset: count }),
  'terminal.detach': z.strictObject({ stream: z.uint32() }),
  ...pushParams,
  ...replayParams,
  ...shellParams,
};

export const pageMessage = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('request'), id, method: z.string().max(100), params: z.unknown() }),
  /** The page has dealt with a session's changes up to `seq`. */
  z.strictObject({ type: z.literal('applied'), sessionId: id, seq: count }),
  /** The page has drawn a terminal's output up to `offset`. */
  z.strictObject({ type: z.literal('drawn'), stream: z.uint32(), offset: count }),
]);

export type Method = keyof typeof methodParams;
export type Params<M extends Method> = z.infer<(typeof methodParams)[M]>;
export type PageMessage = z.infer<typeof pageMessage>;
export type DraftSpec = z.infer<typeof draft>;
export type Upload = z.infer<typeof upload>;
