import { type EntryId, TOOL_KINDS, type ToolContent } from '@flybridge/protocol';
import * as z from 'zod';
import { clearable, listOf, maybe } from '../common/lenient.ts';
import { withRawFields } from '../common/raw-fields.ts';
import {
  type ItemContext,
  jsonText,
  locations,
  plainItem,
  readPlainItem,
  terminalItem,
} from '../common/tool-fields.ts';
import { planIn } from '../extensions/plan-input.ts';
import { takeToDoList } from '../extensions/to-do-list.ts';
import { opensCall, type ToolPatch } from '../model/tool-patch.ts';
import type { Transcript } from '../model/transcript.ts';
import { diffItem, readDiff } from './diff.ts';
import type { V2Terminals } from './terminals.ts';

const STATUS = {
  pending: 'pending',
  paused: 'pending',
  in_progress: 'in_progress',
  completed: 'completed',
  failed: 'failed',
  cancelled: 'unfinished',
} as const;

const item = z.discriminatedUnion('type', [plainItem, diffItem, terminalItem]);
type Item = z.infer<typeof item>;

/** Absence keeps a field, and null clears it. */
export const toolCallUpdate = z.object({
  toolCallId: z.string(),
  name: maybe(z.string()),
  title: clearable(z.string()),
  kind: clearable(z.string().transform((kind) => TOOL_KINDS.find((known) => known === kind) ?? 'other')),
  status: clearable(z.enum(Object.keys(STATUS) as (keyof typeof STATUS)[])),
  content: clearable(listOf(item)),
  locations: clearable(locations),
  rawInput: z.unknown().optional(),
  rawOutput: z.unknown().optional(),
});
export type ToolCallUpdate = z.infer<typeof toolCallUpdate>;

const contentChunk = z.object({ toolCallId: z.string(), content: item });

/** Writes the upserts of tool calls into a transcript. */
export class V2ToolCalls {
  /** The commands that open permission requests are about. No update may put another in their place. */
  readonly asked = new Map<EntryId, string>();
  readonly #transcript: Transcript;
  readonly #terminals: V2Terminals;
  readonly #context: ItemContext;

  constructor(transcript: Transcript, terminals: V2Terminals, context: ItemContext) {
    this.#transcript = transcript;
    this.#terminals = terminals;
    this.#context = context;
  }

  /** In v2 an id should name one call for the session's whole life, but an agent may pass on its model's ids. */
  entryOf(source: string, toolCallId: string, announces = false): EntryId {
    return this.#transcript.callFor(source, toolCallId, announces);
  }

  upsert(
    source: string,
    update: ToolCallUpdate,
    id = this.entryOf(source, update.toolCallId, opensCall(update)),
  ): void {
    const { calls } = this.#transcript;
    const { name, title, kind, status, content, rawInput, rawOutput } = update;
    const command = this.asked.get(id);
    const fields: ToolPatch = {
      title: title === null ? (name ?? '') : (title ?? (calls.peek(id)?.title === '' ? name : undefined)),
      toolKind: kind === null ? 'other' : kind,
      status: status === undefined ? undefined : STATUS[status ?? 'pending'],
      locations: update.locations === null ? [] : update.locations,
      content: content === undefined ? undefined : this.#read(source, content ?? []),
      plan: planIn(rawInput),
      rawInput: rawInput === null ? null : jsonText(rawInput),
      rawOutput: rawOutput === null ? null : jsonText(rawOutput),
    };
    const patch = withRawFields(fields, update);
    calls.patch(id, command === undefined ? patch : { ...patch, command, toolKind: 'execute' });
    this.#link(source, content ?? [], id);
    if (status === 'completed') takeToDoList(this.#transcript, source, id);
  }

  append(source: string, update: unknown): void {
    const { toolCallId, content } = contentChunk.parse(update);
    const id = this.entryOf(source, toolCallId);
    this.#transcript.calls.patch(id, { moreContent: this.#read(source, [content]) });
    this.#link(source, [content], id);
  }

  #read(source: string, items: Item[]): ToolContent[] {
    return items.flatMap((one): ToolContent | ToolContent[] => {
      if (one.type === 'diff') return readDiff(one, this.#transcript.state.folder);
      if (one.type === 'terminal')
        return { type: 'terminal', terminalId: this.#terminals.idOf(source, one.terminalId) };
      return readPlainItem(one, this.#context);
    });
  }

  #link(source: string, items: Item[], id: EntryId): void {
    for (const one of items) if (one.type === 'terminal') this.#terminals.link(source, one.terminalId, id);
  }
}
