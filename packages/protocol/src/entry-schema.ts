import * as z from 'zod';
import { MAX_OMITTED_LINES } from './abridge.ts';
import { TOOL_KINDS } from './entry.ts';
import { blobId, id as terminalId } from './methods/params.ts';
import { cost, exitStatus, text, time } from './shapes/parts.ts';
import { ruleSpec } from './shapes/rules.ts';

/** The shape of every entry. The types in `entry.ts` are derived from it, and entries from outside are checked with it. */

/** Several times the longest part of a message that the bridge makes. A page lexes one in one piece. */
const MAX_MARKDOWN_CHARACTERS = 1_000_000;

const markdown = z.string().max(MAX_MARKDOWN_CHARACTERS);
const entryId = z
  .int()
  .min(1)
  .max(2 ** 31);

/** `unfinished` is ours: the turn or the agent was stopped before the agent reported an end. */
const status = z.enum(['pending', 'in_progress', 'completed', 'failed', 'unfinished']);

const lineCounts = { added: z.number(), removed: z.number() };

const base = {
  id: entryId,
  /** When the entry began. */
  at: time,
  /** The subagent whose work this is. */
  parent: entryId.optional(),
};

export const attachment = z.object({
  /** `text` and `file` are embedded resources. A `link` only names one. */
  kind: z.enum(['image', 'audio', 'text', 'file', 'link']),
  name: text,
  description: text.optional(),
  mimeType: text.optional(),
  uri: text.optional(),
  size: z.number().optional(),
  blobId: blobId.optional(),
});

export const message = z.object({
  kind: z.literal('message'),
  ...base,
  role: z.enum(['user', 'agent', 'thought']),
  text: markdown,
  /** On every part but the first: the id of the first. */
  partOf: entryId.optional(),
  /** The Markdown that a part cut from inside a block must be read after: a fence's opening, or a table's head. */
  lead: markdown.optional(),
  /** A user's message that joined a running turn, and so begins none. */
  steered: z.boolean().optional(),
  /** They follow the text. */
  attachments: z.array(attachment).optional(),
});

export const omissions = z
  .array(
    z.object({
      before: z.int().min(0).max(MAX_OMITTED_LINES),
      after: z.int().min(0).max(MAX_OMITTED_LINES),
      lines: z.int().min(1),
    }),
  )
  .refine((all) => all.reduce((sum, { lines }) => sum + lines, 0) <= MAX_OMITTED_LINES, 'Too many lines are omitted');

const diff = z.object({
  type: z.literal('diff'),
  path: text,
  /** Null for a new file. Either side may be a whole file or a snippet. */
  oldText: text.nullable(),
  newText: text,
  /** Where the file was, if it is moved or copied. */
  oldPath: text.optional(),
  /** What the two sides can't tell, as that the file is deleted or binary. */
  note: text.optional(),
  /** Only in an answer that was asked to be abridged. */
  omitted: omissions.optional(),
});

const toolBody = z.object({
  /** The whole title, where the entry has only the start of a very long one. */
  title: text.optional(),
  /** The whole command, where the call's input names one. */
  command: text.optional(),
  content: z.array(
    z.discriminatedUnion('type', [
      z.object({ type: z.literal('text'), text }),
      diff,
      z.object({ type: z.literal('terminal'), terminalId }),
      z.object({ type: z.literal('attachment'), attachment }),
      // Another session that the call acts on.
      z.object({ type: z.literal('session'), title: text }),
    ]),
  ),
  /** What a code review has found, where the call reports one. */
  findings: z
    .array(z.object({ path: text, line: z.number().optional(), summary: text, detail: text.optional() }))
    .optional(),
  /** As JSON text, so that nothing downstream has to walk a value of unknown depth. */
  rawInput: text.optional(),
  rawOutput: text.optional(),
});

const decision = z.object({
  /** The chosen option's name, as it was shown. */
  name: text,
  allowed: z.boolean(),
  at: time,
  /** A rule is kept as it was then, so that the record outlasts it. */
  by: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('user'), device: text.optional() }),
    z.object({ kind: z.literal('rule'), rule: ruleSpec }),
    z.object({ kind: z.literal('nobody') }),
  ]),
});

const tool = z.object({
  kind: z.literal('tool'),
  ...base,
  /** Counts this call's changes, so that a fetched body can be told from a stale one. */
  revision: z.int().nonnegative(),
  title: text,
  toolKind: z.enum(TOOL_KINDS),
  status,
  locations: z.array(z.object({ path: text, line: z.number().optional() })),
  /** When the work began. Time spent waiting for the user's answer is left out. */
  startedAt: time,
  endedAt: time.optional(),
  /** It is `unfinished` because the user ended it. */
  stopped: z.boolean().optional(),
  exit: exitStatus.optional(),
  /** Summed over the call's diffs, if it has any. */
  lines: z.object(lineCounts).optional(),
  /** For each of the call's diffs, the line of its file at which it starts, or null if the file does not tell. */
  diffStarts: z.array(z.int().min(1).nullable()).optional(),
  /** The body has something that is meant for the reader, which a page must know without fetching it. */
  shows: z.enum(['findings', 'picture']).optional(),
  /** An agent can ask about one call several times. The latest is last. */
  decisions: z.array(decision).optional(),
  /** A page gets a large body only by asking for it, with `entry.get`. */
  body: toolBody.optional(),
});

export const planItem = z.object({
  text,
  status: z.enum(['pending', 'in_progress', 'completed']),
  priority: z.enum(['high', 'medium', 'low']),
});

const plan = z.object({ kind: z.literal('plan'), ...base, items: z.array(planItem) });

const marker = z.object({
  kind: z.literal('marker'),
  ...base,
  tone: z.enum(['info', 'warning', 'error']),
  text,
  detail: text.optional(),
  /** With `answer`, the text is a question of the agent's, and the detail is what the user said. */
  subject: z.literal('answer').optional(),
  /** It stands in place of a prompt, at the start of a turn that the agent has begun. */
  beginsTurn: z.boolean().optional(),
});

const note = z.object({
  kind: z.literal('note'),
  ...base,
  /** `relay` is a message from one of the agent's sessions to another. */
  subject: z.enum(['plan', 'compaction', 'relay']),
  title: text,
  text: markdown,
  attachments: z.array(attachment).optional(),
  status: status.optional(),
});

const subagent = z.object({
  kind: z.literal('subagent'),
  ...base,
  title: text,
  description: text.optional(),
  /** `pending` while it needs something, and absent while the agent does not say. */
  status: status.optional(),
  error: text.optional(),
  canCancel: z.boolean(),
  /** The tool call that started it, where the agent reports one. It is shown with the subagent's work. */
  startedBy: entryId.optional(),
});

export const turnSummary = z.object({
  kind: z.literal('turn'),
  ...base,
  /** The turn's prompt, or its marker. The agent may have begun its next turn before this entry was added. */
  first: entryId,
  /** Time spent waiting for the user's answers is left out. */
  ms: z.number().nonnegative(),
  cost: cost.optional(),
  /** What it changed on disk. It is added once the last checkpoint is recorded. `listed` has the first of the files. */
  changes: z
    .object({
      files: z.number(),
      ...lineCounts,
      listed: z.array(z.object({ path: text, deleted: z.boolean(), lines: z.object(lineCounts).optional() })),
    })
    .optional(),
});

const others = [message, plan, marker, note, subagent] as const;

/** Every tool call has its body, as in an export. */
export const wholeEntry = z.discriminatedUnion('kind', [tool.required({ body: true }), ...others]);

export const anyEntry = z.discriminatedUnion('kind', [tool, turnSummary, ...others]);

export type Entry = z.infer<typeof anyEntry>;
