import { type EntryId, isOpen, type WholeToolEntry } from '@flybridge/protocol';
import * as z from 'zod';
import { maybe, shortText } from '../common/lenient.ts';
import type { Transcript } from '../model/transcript.ts';

const marked = z.object({ parentToolCallId: z.string(), subagentType: maybe(shortText(200)) });
const task = maybe(z.object({ description: maybe(shortText(200)) }));

/**
 * Qwen Code gives a subagent no session. It marks the subagent's updates with the call that started it, in
 * `_meta.parentToolCallId`. Each such call gets a subagent's heading, whose state follows the call's.
 */
export class ParentCalls {
  readonly #transcript: Transcript;

  constructor(transcript: Transcript) {
    this.#transcript = transcript;
  }

  /** The session, real or made up, among whose entries an update with this `_meta` belongs. */
  ownerOf(source: string, meta: unknown): string {
    const mark = Object(meta).parentToolCallId === undefined ? undefined : marked.safeParse(meta).data;
    const id = mark && this.#transcript.knownCall(source, mark.parentToolCallId);
    if (id === undefined) return source;
    const { calls, subagents } = this.#transcript;
    if (subagents.has(childOf(id))) return childOf(id);
    const call = calls.peek(id);
    subagents.update(source, childOf(id), {
      title: titleOf(call),
      description: mark?.subagentType,
      // A call that has ended already has left its subagent to work in the background, and tells nothing of its state.
      status: calls.isOpen(id) ? 'in_progress' : undefined,
      startedBy: id,
    });
    return childOf(id);
  }

  /** Ends the subagent that this call started, if there is one. */
  noteEnd(source: string, id: EntryId): void {
    const { calls, subagents } = this.#transcript;
    const call = calls.peek(id);
    if (call && !isOpen(call) && subagents.has(childOf(id)))
      subagents.update(source, childOf(id), { status: call.status });
  }
}

/** It begins with a NUL, so that it is no real session's id. */
function childOf(call: EntryId): string {
  return `\0${call}`;
}

function titleOf(call: WholeToolEntry | undefined): string {
  return task.parse(JSON.parse(call?.body.rawInput ?? 'null'))?.description || call?.title.slice(0, 200) || 'Subagent';
}
