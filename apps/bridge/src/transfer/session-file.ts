import { MAX_JSON_DEPTH, nestsTooDeeply } from '@flybridge/acp';
import { type Entry, Refusal, TOOL_KINDS } from '@flybridge/protocol';
import { ruleSpec } from '@flybridge/protocol/methods';
import * as z from 'zod';
import { messageOf } from '../errors.ts';
import { blobIdOf } from '../store/blob-table.ts';
import { decodeText } from '../workspace/text-encoding.ts';

/** The JSON that a session is exported as. It may come from anyone, so all of it is checked before any is used. */

export const FILE_FORMAT = 'flybridge-session';
/** A later Flybridge reads every earlier version. */
export const FILE_VERSION = 1;

/** Several times the longest part of a message that the bridge makes. A page lexes one in one piece. */
const MAX_MARKDOWN_CHARACTERS = 1_000_000;

const text = z.string();
const markdown = z.string().max(MAX_MARKDOWN_CHARACTERS);
const entryId = z
  .int()
  .min(1)
  .max(2 ** 31);
/** Within what a Date can hold. */
const time = z.number().min(0).max(8e15);
const status = z.enum(['pending', 'in_progress', 'completed', 'failed', 'unfinished']);
const blobId = z.string().regex(/^[\da-f]{64}$/);
const terminalId = z.string().regex(/^[a-z0-9]{8,40}$/);
const base = { id: entryId, at: time, parent: entryId.optional() };

const attachment = z.object({
  kind: z.enum(['image', 'audio', 'text', 'file', 'link']),
  name: text,
  description: text.optional(),
  mimeType: text.optional(),
  uri: text.optional(),
  size: z.number().optional(),
  blobId: blobId.optional(),
});
const attachments = z.array(attachment).optional();

const toolBody = z.object({
  title: z.string().optional(),
  command: z.string().optional(),
  content: z.array(
    z.discriminatedUnion('type', [
      z.object({ type: z.literal('text'), text: z.string() }),
      z.object({
        type: z.literal('diff'),
        path: z.string(),
        oldText: z.string().nullable(),
        newText: z.string(),
        oldPath: z.string().optional(),
        note: z.string().optional(),
      }),
      z.object({ type: z.literal('terminal'), terminalId }),
      z.object({ type: z.literal('attachment'), attachment }),
      z.object({ type: z.literal('session'), title: text }),
    ]),
  ),
  rawInput: z.string().optional(),
  rawOutput: z.string().optional(),
});

const decision = z.object({
  name: text,
  allowed: z.boolean(),
  at: time,
  by: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('user'), device: text.optional() }),
    z.object({ kind: z.literal('nobody') }),
    z.object({ kind: z.literal('rule'), rule: ruleSpec }),
  ]),
});

const entry = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('message'),
    ...base,
    role: z.enum(['user', 'agent', 'thought']),
    text: markdown,
    partOf: entryId.optional(),
    lead: markdown.optional(),
    attachments,
  }),
  z.object({
    kind: z.literal('tool'),
    ...base,
    revision: z.int().nonnegative(),
    title: text,
    toolKind: z.enum(TOOL_KINDS),
    status,
    locations: z.array(z.object({ path: text, line: z.number().optional() })),
    startedAt: time,
    endedAt: time.optional(),
    exit: z.object({ exitCode: z.number().nullable(), signal: text.nullable() }).optional(),
    lines: z.object({ added: z.number(), removed: z.number() }).optional(),
    decisions: z.array(decision).optional(),
    body: toolBody,
  }),
  z.object({
    kind: z.literal('plan'),
    ...base,
    items: z.array(
      z.object({
        text,
        status: z.enum(['pending', 'in_progress', 'completed']),
        priority: z.enum(['high', 'medium', 'low']),
      }),
    ),
  }),
  z.object({
    kind: z.literal('marker'),
    ...base,
    tone: z.enum(['info', 'warning', 'error']),
    text,
    detail: text.optional(),
  }),
  z.object({
    kind: z.literal('note'),
    ...base,
    subject: z.enum(['plan', 'compaction', 'relay']),
    title: text,
    text: markdown,
    attachments,
    status: status.optional(),
  }),
  z.object({
    kind: z.literal('subagent'),
    ...base,
    title: text,
    description: text.optional(),
    status: status.optional(),
    error: text.optional(),
    canCancel: z.boolean(),
  }),
]) satisfies z.ZodType<Entry>;

const bytes = z.string().transform((base64) => new Uint8Array(Buffer.from(base64, 'base64')));

const head = z.object({
  title: z.string().max(1_000).nullable(),
  agentId: z.string().max(200),
  agentName: z.string().max(1_000),
  agentSessionId: z.string().max(10_000).nullable(),
  folder: z.string().max(4096),
});
export type FileHead = z.infer<typeof head>;

const sessionFile = z.object({
  session: head,
  entries: z.array(entry),
  /** `offset` is that of the first byte that was still kept. */
  terminals: z.record(terminalId, z.object({ offset: z.int().nonnegative(), bytes })).default({}),
  attachments: z.record(blobId, bytes).default({}),
});
export type SessionFile = z.infer<typeof sessionFile>;

/** Throws a Refusal that says what is wrong with the file. */
export function readSessionFile(file: Buffer): SessionFile {
  const value = parseJson(file);
  const { format, version } = Object(value);
  if (format !== FILE_FORMAT) throw refusal('it is not a session that Flybridge exported as JSON');
  if (!Number.isInteger(version) || version < 1) throw refusal('it does not say which version of the format it has');
  if (version > FILE_VERSION)
    throw refusal(
      `it has format version ${version}, and this Flybridge knows only up to ${FILE_VERSION}. Update Flybridge`,
    );
  const parsed = sessionFile.safeParse(value);
  if (!parsed.success) {
    const [{ path, message } = { path: [], message: '' }] = parsed.error.issues;
    throw refusal(`${path.join('.').slice(0, 200)}: ${message.replace('Invalid input: ', '')}`);
  }
  checkReferences(parsed.data);
  return parsed.data;
}

function parseJson(file: Buffer): unknown {
  const source = decodeText(file)?.text;
  if (source === undefined) throw refusal('it is not a text file');
  if (nestsTooDeeply(source)) throw refusal(`it is nested more than ${MAX_JSON_DEPTH} levels deep`);
  try {
    return JSON.parse(source);
  } catch (error) {
    const hint = /^\s*\{/.test(source) ? 'It may have been cut off' : 'Only the JSON export can be imported';
    throw refusal(`it is not valid JSON (${messageOf(error).slice(0, 200)}). ${hint}`);
  }
}

function checkReferences({ entries, attachments: blobs }: SessionFile): void {
  for (const [index, item] of entries.entries()) {
    if (item.id <= (entries[index - 1]?.id ?? 0)) throw refusal(`entries.${index}: the ids do not count up`);
    const earlier = [item.parent, item.kind === 'message' ? item.partOf : undefined];
    if (earlier.some((id = 0) => id >= item.id)) throw refusal(`entries.${index}: it belongs to an entry after it`);
    const missing = blobIdsOf(item).find((id) => !blobs[id]);
    if (missing) throw refusal(`entries.${index}: its attachment ${missing} is not in the file`);
  }
  for (const [id, content] of Object.entries(blobs)) {
    if (blobIdOf(content) !== id) throw refusal(`the attachment ${id} is damaged`);
  }
}

export function blobIdsOf(item: Entry): string[] {
  const inBody = item.kind === 'tool' ? (item.body?.content ?? []) : [];
  const all = [
    ...('attachments' in item ? (item.attachments ?? []) : []),
    ...inBody.flatMap((content) => (content.type === 'attachment' ? content.attachment : [])),
  ];
  return all.flatMap((one) => one.blobId ?? []);
}

function refusal(problem: string): Refusal {
  return new Refusal('invalid', `This file can’t be imported: ${problem}.`);
}
