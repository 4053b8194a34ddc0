import type { EntryId } from '@flybridge/protocol';
import type { CallDetails } from '../common/permission.ts';
import type { ToolCalls } from '../model/tool-calls.ts';
import { isRecord } from '../rpc/message.ts';
import type { ToolCallUpdate } from './tool-call.ts';

type Scope = Pick<ToolCallUpdate, 'rawInput' | 'locations'>;

interface Asked {
  /** What the latest request said. */
  request: ToolCallUpdate;
  open: number;
  /** Nothing else has mentioned the call. */
  unannounced: boolean;
  /** The title of an announcement that came after the request. It was written before it, and says less. */
  staleTitle?: string;
}

/**
 * Joins what a permission request says of a call with what the call's updates say. Some agents repeat only a part of
 * the input in a request, and send the whole in an update that may come before the request or after it.
 */
export class AskedCalls {
  readonly #calls: ToolCalls;
  /** The calls with open requests. */
  readonly #asked = new Map<EntryId, Asked>();
  /** The calls that were announced before their input was known. */
  readonly #placeholders = new Set<EntryId>();

  constructor(calls: ToolCalls) {
    this.#calls = calls;
  }

  /** The request, with all that was known of its call. Call `close` when it has been answered. */
  open(id: EntryId, request: ToolCallUpdate): ToolCallUpdate {
    const call = this.#calls.peek(id);
    const open = (this.#asked.get(id)?.open ?? 0) + 1;
    // A call has its first revision while it is still blank.
    this.#asked.set(id, { request, open, unannounced: call?.revision === 1 });
    // What was known of a call that has left memory can't be joined.
    if (!call) this.#placeholders.add(id);
    const known = {
      rawInput: JSON.parse(call?.body.rawInput ?? 'null'),
      locations: call?.locations.map(({ path, line }) => ({ path, line })),
    };
    return { ...request, ...joined(known, request), content: request.content?.length ? request.content : undefined };
  }

  close(id: EntryId): void {
    const asked = this.#asked.get(id);
    if (asked && --asked.open === 0) this.#asked.delete(id);
  }

  /** The update, with what an open request has said of its call. */
  update(id: EntryId, update: ToolCallUpdate, announces: boolean): ToolCallUpdate {
    const { rawInput, status = 'pending' } = update;
    if (status === 'pending' && isPlaceholder(rawInput)) this.#placeholders.add(id);
    else if (status !== 'pending' || rawInput !== undefined) this.#placeholders.delete(id);
    const asked = this.#asked.get(id);
    if (!asked) return update;
    const isLate = announces && asked.unannounced;
    if (isLate && asked.request.title) asked.staleTitle = update.title;
    asked.unannounced = false;
    return {
      ...update,
      ...joined(asked.request, update),
      title: update.title === asked.staleTitle ? undefined : update.title,
      content: isLate && update.content?.length === 0 ? undefined : update.content,
    };
  }

  detailsOf(id: EntryId): CallDetails {
    if (this.#placeholders.has(id)) return 'placeholder';
    return this.#asked.get(id)?.unannounced ? 'unannounced' : 'whole';
  }
}

/** An input that is empty, or has only the default folder. */
function isPlaceholder(input: unknown): boolean {
  return isRecord(input) && Object.keys(input).every((key) => key === 'cwd');
}

/** The fields that `later` gives, each with what `earlier` adds to it. */
function joined(earlier: Scope, { rawInput, locations }: Scope): Scope {
  const paths = new Set(locations?.map(({ path }) => path));
  return {
    rawInput: isRecord(rawInput) && isRecord(earlier.rawInput) ? joinedInput(earlier.rawInput, rawInput) : rawInput,
    locations: locations && [...locations, ...(earlier.locations ?? []).filter(({ path }) => !paths.has(path))],
  };
}

function joinedInput(earlier: Record<string, unknown>, later: Record<string, unknown>): Record<string, unknown> {
  // The arguments of one command don't belong after another.
  const isOtherCommand = later.command !== undefined && later.command !== earlier.command;
  return { ...earlier, ...(isOtherCommand && { args: undefined }), ...later };
}
